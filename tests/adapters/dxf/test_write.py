from collections import Counter

import ezdxf
import pytest
from ezdxf import bbox

from kit.runs import run, saved, small_floor, stored, write_project

COLOURS = {"PASS": 3, "WARN": 2, "REVIEW": 30, "FAIL": 1, "NOT-CHECKED": 8}


def checked(model, out, **slab):
    run("check", model, "--project", write_project(model.parent / "p.toml", **slab), "--out", out)
    doc = ezdxf.readfile(out / f"{model.stem}.checked.dxf")
    audit = doc.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return doc


def test_the_plan_of_an_ifc_model_lies_in_its_world_frame(tmp_path):
    model = saved(small_floor(["a\nb%%d"], unit="mm", origin=(1000, 2000)), tmp_path / "m.ifc")
    doc = checked(model, tmp_path / "out", live_kPa=6)
    assert {name: doc.layers.get(f"LOADPATH-{name}").color for name in COLOURS} == COLOURS
    results = stored(tmp_path / "out")
    failing = {r["element"] for r in results["results"] if r["status"] == "fail"}
    red = [bbox.extents([e]).center for e in doc.modelspace().query('HATCH[layer=="LOADPATH-FAIL"]')]
    expected = [e["centroid_xy_m"] for e in results["elements"] if e["id"] in failing]
    assert expected
    assert sorted([round(p.x, 3), round(p.y, 3)] for p in red) == sorted(
        [round(x, 3), round(y, 3)] for x, y in expected
    )
    assert "a b%%%%%%d" in [text.dxf.text for text in doc.modelspace().query("TEXT")]


@pytest.mark.long
@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
def test_a_checked_drawing_is_the_users_own_and_gains_nothing_when_checked_again(tmp_path, version):
    original = ezdxf.new(version)
    original.encoding = "cp1251"
    space = original.modelspace()

    def square(x, y, side, layer):
        corners = [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]
        space.add_polyline2d([(5e5 + x, 7e5 + y) for x, y in corners], close=True, dxfattribs={"layer": layer})

    square(-300, -300, 11000, "Slab")
    for i in range(9):
        square(i % 3 * 5000, i // 3 * 5000, 400, "Column")
    space.add_text("Примечание", height=200).set_placement((5e5, 7.2e5))
    original.saveas(tmp_path / "plan.dxf")

    once = checked(tmp_path / "plan.dxf", tmp_path / "once", d_mm=160, live_kPa=5)
    twice = checked(tmp_path / "once" / "plan.checked.dxf", tmp_path / "twice", d_mm=160, live_kPa=5)
    theirs = [e for e in once.modelspace() if not e.dxf.layer.startswith("LOADPATH-")]
    assert [e.dxf.handle for e in theirs] == [e.dxf.handle for e in space]
    assert (once.dxfversion, theirs[-1].dxf.text) == (original.dxfversion, "Примечание")
    assert Counter(e.dxf.layer for e in twice.modelspace()) == Counter(e.dxf.layer for e in once.modelspace())
    fills = [bbox.extents([e]) for e in once.modelspace().query('HATCH SOLID[layer=="LOADPATH-FAIL"]')]
    assert any(fill.center.isclose((505200, 705200), abs_tol=1e-3) for fill in fills)
