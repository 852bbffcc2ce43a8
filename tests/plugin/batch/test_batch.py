import os
import signal
import subprocess
import sys
import threading
from pathlib import Path
from xml.etree import ElementTree

import pytest

from kit.runs import run, saved, small_floor, stored, write_project
from loadpath import InputError
from loadpath.batch.pool import Worker
from loadpath.batch.tasks import find_tasks

needs_fifo = pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="a named pipe stands in for a model that hangs")


@pytest.fixture
def site(tmp_path):
    for block, live in (("a", 2), ("b", 30)):
        saved(small_floor(names=["<b>&\x01"]), tmp_path / "site" / block / "tower.ifc")
        write_project(tmp_path / "site" / block / "tower.toml", live_kPa=live)
    return tmp_path / "site"


def by_block(out):
    return {Path(model["model"]).parent.name: model for model in stored(out, "summary.json")["models"]}


def test_models_and_their_files_are_found(site):
    for name in ("a/tower.checked.ifc", "a/tower.loads.csv", "out/old.ifc", "plan.DXF"):
        (site / name).parent.mkdir(exist_ok=True)
        (site / name).touch()
    tasks = find_tasks([str(site), str(site / "**" / "t*.ifc")], Path("shared.toml"), site / "out")
    found = {
        str(Path(t.model).relative_to(site)): (Path(t.project).name, t.loads and Path(t.loads).name) for t in tasks
    }
    assert found == {
        "a/tower.ifc": ("tower.toml", "tower.loads.csv"),
        "b/tower.ifc": ("tower.toml", None),
        "plan.DXF": ("shared.toml", None),
    }
    assert len({task.folder for task in tasks}) == 3
    with pytest.raises(InputError, match="holds no"):
        find_tasks([str(site / "*.ifczip")], None, site / "out")


@pytest.mark.long
def test_a_corrupt_model_stops_no_other_and_a_rerun_skips_the_unchanged(site, tmp_path):
    out = tmp_path / "out"
    (site / "broken.ifc").write_text("ISO-10303-21;\nHEADER;")
    assert run("batch", site, "--out", out, "--jobs", 2, "--exit-zero") == 2
    models = by_block(out)
    assert {block: model["status"] for block, model in models.items()} == {"a": "pass", "b": "fail", "site": "error"}
    assert stored(out / models["b"]["folder"])["summary"] == models["b"]["summary"]
    junit = ElementTree.parse(out / "junit.xml").getroot()
    assert (junit.get("tests"), junit.get("errors")) == (str(2 * 36 + 1), "1")
    assert junit.get("failures") == str(models["b"]["summary"]["fail"])
    assert f"{models['a']['folder']}/report.html" in (out / "index.html").read_text()

    (site / "broken.ifc").unlink()
    write_project(site / "b" / "tower.toml")
    assert run("batch", site, "--out", out, "--jobs", 1) == 0
    assert {block: model["unchanged"] for block, model in by_block(out).items()} == {"a": True, "b": False}

    (out / models["a"]["folder"] / "report.html").unlink()
    (site / "b" / "tower.ifc").write_text("")
    assert run("batch", site, "--out", out, "--jobs", 1) == 2
    assert (out / models["a"]["folder"] / "report.html").exists()
    assert "older" in (out / models["b"]["folder"] / "error.txt").read_text()


@pytest.mark.long
@needs_fifo
def test_a_worker_outlives_a_hang_and_a_crash(site, tmp_path):
    os.mkfifo(tmp_path / "hangs.ifc")
    good, hangs = find_tasks([str(site / "a"), str(tmp_path / "hangs.ifc")], None, tmp_path / "out")
    worker = Worker()

    def crash_once_it_reads():
        with open(hangs.model, "wb"):
            process = worker.process
            process.send_signal(signal.SIGSEGV)
            process.wait()

    try:
        assert "timed out after 0.2 s" in worker.run(hangs, 0.2).message
        threading.Thread(target=crash_once_it_reads, daemon=True).start()
        assert "crashed" in worker.run(hangs, 300).message
        assert worker.run(good, 300).status == "pass"
    finally:
        worker.close()


@pytest.mark.long
@needs_fifo
def test_an_interrupt_leaves_only_whole_files(site, tmp_path):
    os.mkfifo(tmp_path / "hangs.ifc")
    words = "batch", site / "a", tmp_path / "hangs.ifc", "--jobs", "1", "--out", tmp_path / "out"
    # A test run in the background ignores SIGINT, and its children would inherit that.
    start = "import signal as s, loadpath.cli as c; s.signal(s.SIGINT, s.default_int_handler); exit(c.main())"
    process = subprocess.Popen([sys.executable, "-c", start, *words], cwd=tmp_path, stderr=subprocess.PIPE, text=True)
    with open(tmp_path / "hangs.ifc", "wb"):  # opens once the first model is done
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=120)[1] == "loadpath: interrupted.\n"
    assert process.returncode == 130
    assert stored(tmp_path / "out" / "tower")["summary"]["pass"] == 36
    assert not list((tmp_path / "out").rglob("*.part"))


@pytest.mark.long
def test_the_same_jobs_run_on_a_dask_cluster(site, tmp_path):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, local_directory=tmp_path, **local) as cluster:
        assert run("batch", site, "--out", tmp_path / "out", "--scheduler", cluster.scheduler_address) == 1
    assert {block: model["status"] for block, model in by_block(tmp_path / "out").items()} == {"a": "pass", "b": "fail"}
