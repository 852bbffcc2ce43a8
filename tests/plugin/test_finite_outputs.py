"""No output shows "inf" or "nan", even where there is no resistance, no load or no support."""

import io
import re
import zipfile

import pytest
from shapely import box

from loadpath.cli import main
from loadpath.samples.ifc_builder import IfcBuilder

NOT_A_NUMBER = re.compile(r".{0,60}(?<![\w$/+])(inf|nan|infinity)(?![\w$/+]).{0,30}", re.IGNORECASE)
PROJECT = """
[codes]
punching = ["EC2", "ACI318", "SP63", "SNiP"]
members = ["TCVN5574-2018", "TCVN5574-1991"]
[slab]
dead_kPa = {load}
live_kPa = {load}
[[ground.layers]]
name = "Mud"
soil = "clay"
thickness_m = 30
gamma_kN_m3 = 15
e = 1.0
I_s = 0.9
phi_deg = 0
c_kPa = 1
phi_I_deg = 0
c_I_kPa = 1
E_MPa = 1
Es_MPa = 1
fak_kPa = 20
"""
TABLE = "element,at,combination,state,N_kN,Mx_kNm,My_kNm,Hx_kN,Hy_kN\n" + "".join(
    f"{element},{place},{state},{state},{n},500,0,300,0\n"
    for element, place, n in (("C0", "slab", 0), ("C1", "slab", -50), ("F0", "footing", 0), ("F1", "footing", -50))
    for state in ("uls", "sls")
)


def hopeless():
    """Needles on the corners of tiny pads, a slab that is mostly holes, and members on nothing."""
    b = IfcBuilder()
    b.slab("S", box(-0.1, -0.1, 4, 4).difference(box(0.06, 0.06, 1.5, 1.5)), 9, 0.1)
    for n, (x, y) in enumerate(((0, 0), (3.9, 0), (0, 3.9), (3.9, 3.9))):
        b.column(f"C{n}", (x, y), (0, 9), (0.11, 0.11))
        b.footing(f"F{n}", (x + 0.2, y + 0.2), (0.5, 0.5), (-0.2, 0))
    b.beam("B", (0, 0), (3.9, 0), 0.08, (8.8, 8.9))
    b.beam("Loose", (9, 0), (12, 0), 0.2, (5, 5.4))
    b.slab("Floating", box(20, 0, 23, 3), 6, 0.2)
    b.footing("Empty", (30, 0), (1, 1), (-0.5, 0))
    return b


def texts(name, content):
    if zipfile.is_zipfile(io.BytesIO(content)):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for member in archive.namelist():
                yield from texts(f"{name}/{member}", archive.read(member))
    elif not name.endswith(".png"):
        # The report's own script may speak of Infinity. Its data may not.
        yield name, re.sub(r"<script(?![^>]*json).*?</script>", "", content.decode("utf-8", "replace"), flags=re.S)


@pytest.mark.long
@pytest.mark.parametrize(("load", "table"), [(0, False), (200, False), (2, True)])
def test_every_output_is_finite(load, table, tmp_path, capsys):
    hopeless().file.write(model := str(tmp_path / "m.ifc"))
    (project := tmp_path / "m.toml").write_text(PROJECT.format(load=load))
    (tmp_path / "m.csv").write_text(TABLE)
    more = ["--loads", str(tmp_path / "m.csv")] * table
    status = main(["check", model, "--project", str(project), "--out", str(tmp_path / "out"), "--xlsx", *more])
    assert status in ((1,) if table else (1, 3)), capsys.readouterr()
    main(["inspect", model, "--json"])
    shown = [("terminal", "".join(capsys.readouterr()))]
    shown += [text for path in (tmp_path / "out").rglob("*.*") for text in texts(path.name, path.read_bytes())]
    assert len(shown) > 5
    hits = ((name, text) for name, text in shown if re.search(r"(?i)\b(inf|nan|infinity)\b", text))
    assert [(name, found[0]) for name, text in hits if (found := NOT_A_NUMBER.search(text))] == []
