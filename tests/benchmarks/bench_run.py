"""Whole commands beside their yardsticks: python tests/benchmarks/bench_run.py [check] [tower] [batch] [help] [report]

The name of a real model times `check` on that one alone. Times are wall-clock, each of a new process.
"""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from shapely import box

from loadpath.samples.ifc_builder import IfcBuilder

TESTS = Path(__file__).resolve().parents[1]
MODELS = TESTS.parents[1] / "shared" / "models"
LOADPATH = [sys.executable, "-P", "-m", "loadpath"]
GENERAL = TESTS.parent / "docs" / "general.toml"
LEAST_YARDSTICK_S = 1.5
BARE = {
    ".ifc": """
import sys, ifcopenshell, ifcopenshell.geom as geom
text = open(sys.argv[1], encoding="latin-1").read(9000)
if "IFC2X2" in text:  # which ifcopenshell refuses by its name alone
    file = ifcopenshell.file.from_string(open(sys.argv[1], encoding="latin-1").read().replace("IFC2X2_FINAL", "IFC2X3"))
else:
    file = ifcopenshell.open(sys.argv[1])
elements = [e for name in ("IfcSlab", "IfcColumn", "IfcFooting", "IfcBeam", "IfcWall") for e in file.by_type(name)]
shapes = geom.iterator(geom.settings(), file, 1, include=elements)
more = bool(elements) and shapes.initialize()
while more:
    shapes.get()
    more = shapes.next()
file.write(sys.argv[2])
""",
    ".dxf": "import sys, ezdxf.recover; ezdxf.recover.readfile(sys.argv[1])[0].saveas(sys.argv[2])",
}


def timed(*command, runs=3, cache="off"):
    """The least seconds, and the peak memory of the largest process in MB."""
    measured, environment = [], {**os.environ, "LOADPATH_CACHE": str(cache)}
    for _ in range(runs):
        started = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        assert os.waitstatus_to_exitcode(status) in (0, 1, 3), command
        measured.append((time.perf_counter() - started, usage.ru_maxrss / 1024))
    return min(measured)


def tower(folder, floors):
    """100 columns to a floor, which grow stouter downwards in five steps."""
    model = IfcBuilder()
    for floor in range(floors):
        level, side = 3.2 * (floor + 1), 0.9 - 0.1 * (5 * floor // floors)
        model.storey(f"Level {floor + 1}", level)
        plan = box(-0.6, -0.6, 54.6, 54.6).difference(box(25, 25, 29, 29))
        model.slab(f"S{floor}", plan, level, 0.24, material=None)
        for i in range(100):
            at = i % 10 * 6.0, i // 10 * 6.0
            model.column(f"C{i}-{floor}", at, (level - 3.2, level - 0.24), (side, side), material=None)
    model.file.write(str(folder / f"tower{floors}.ifc"))
    return folder / f"tower{floors}.ifc"


def bench_model(folder, model):
    """With no project file; with the general one; and with that again, after a change to the bars."""
    bare, _ = timed(sys.executable, "-c", BARE[model.suffix], model, folder / f"copy{model.suffix}", runs=1)
    bare, project = max(bare, LEAST_YARDSTICK_S), folder / "project.toml"
    check, kept = (*LOADPATH, "check", model, "--out", folder), folder / "kept"
    plain, _ = timed(*check, runs=1, cache=kept)
    project.write_text(GENERAL.read_text())
    first, memory = timed(*check, "--project", project, runs=1, cache=kept)
    project.write_text(GENERAL.read_text().replace("[slab]\n", "[slab]\nbar_mm = 16\n"))
    again, _ = timed(*check, "--project", project, runs=1, cache=kept)
    print(
        f"{model.name}: yardstick {bare:.1f} s; screening {plain:.1f} s ({plain / bare:.1f} times); "
        f"design {first:.1f} s ({first / bare:.1f} times, {memory:.0f} MB); again {again / first:.2f} of that"
    )


def bench_check(folder):
    for model in sorted(path for path in MODELS.iterdir() if path.suffix in BARE):
        bench_model(folder, model)


def bench_tower(folder):
    small, _ = timed(*LOADPATH, "check", tower(folder, 10), "--out", folder)
    large, memory = timed(*LOADPATH, "check", tower(folder, 100), "--out", folder, runs=1)
    print(f"10,000 joints: {large:.1f} s, {memory:.0f} MB; 1,000: {small:.1f} s; ratio {large / small:.1f} (target 11)")


def bench_batch(folder):
    one, two = (timed(*LOADPATH, "batch", MODELS, "--out", folder, "--force", "--jobs", n, runs=1)[0] for n in (1, 2))
    print(f"batch: {one:.1f} s with one job, {two:.1f} s with two; {one / two:.2f} times faster (target 1.7)")


def bench_help(folder):
    ours, theirs = timed(*LOADPATH, "--help")[0], timed(sys.executable, "-c", "import ifcopenshell")[0]
    print(f"--help: {ours:.2f} s; import ifcopenshell: {theirs:.2f} s; ratio {ours / theirs:.2f} (target below 1)")


def bench_report(folder):
    sys.path.insert(0, str(TESTS))
    from kit.browser import chromium

    seconds = []
    with chromium() as browser:
        for floors in (1, 20):
            timed(*LOADPATH, "check", tower(folder, floors), "--out", folder, runs=1)
            page, started = browser.new_page(), time.perf_counter()
            page.goto((folder / "report.html").as_uri())
            page.screenshot()
            seconds.append(time.perf_counter() - started)
    size = (folder / "report.html").stat().st_size / 1e6
    print(f"report of 2,000 joints ({size:.1f} MB) opens in {seconds[1]:.2f} s; of 100 joints in {seconds[0]:.2f} s")


if __name__ == "__main__":
    for package in ("geometry", "checks", "adapters", "plugin"):  # as pip does on installing
        compileall.compile_dir(TESTS.parent / package, quiet=1)
    for name in sys.argv[1:] or ("check", "tower", "batch", "help", "report"):
        if name in ("check", "batch") and not MODELS.exists():
            print(f"{name}: ../shared/models is absent")
            continue
        with tempfile.TemporaryDirectory() as scratch:
            if (MODELS / name).is_file():
                bench_model(Path(scratch), MODELS / name)
            else:
                globals()[f"bench_{name}"](Path(scratch))
