"""The paper-space sheets."""

import re

import ezdxf
import pytest

from kit.runs import run, saved, small_floor
from loadpath.adapters.dxf.write_layouts import paper_and_scale


def sheets(doc):
    return [layout for layout in doc.layouts if layout.name.startswith("LOADPATH-")]


def assert_true_to_its_scale(sheet, unit_mm):
    (scale,) = (int(m[1]) for text in sheet.query("TEXT") if (m := re.match(r"1:(\d+) at A", text.dxf.text)))
    viewport = sheet.viewports()[-1].dxf
    assert viewport.view_height * unit_mm / viewport.height == pytest.approx(scale)
    assert (
        viewport.center.x - viewport.width / 2 > 10 and viewport.center.y + viewport.height / 2 < sheet.dxf.paper_height
    )
    return viewport


def test_each_plan_of_a_model_has_a_sheet(tmp_path):
    (tmp_path / "p.toml").write_text('[project]\nname = "Harbour %%d"\n')
    model = saved(small_floor(origin=(5e5, 6e6)), tmp_path / "m.ifc")
    run("check", model, "--project", tmp_path / "p.toml", "--out", tmp_path)
    doc = ezdxf.readfile(tmp_path / "m.checked.dxf")
    assert doc.layouts.names() == ["Model", *(sheet.name for sheet in sheets(doc))]
    (sheet,) = sheets(doc)
    assert assert_true_to_its_scale(sheet, 1000).view_center_point.distance((5e5 + 5, 6e6 + 5)) < 2
    assert "Harbour %%%%%%d" in [text.dxf.text for text in sheet.query("TEXT")]


def test_a_users_own_sheets_are_left_and_ours_replaced(tmp_path):
    doc = ezdxf.new(units=4)
    for layer, low, high in (("Slab", 0, 6000), ("Column", 2800, 3200)):
        corners = [(low, low), (high, low), (high, high), (low, high)]
        doc.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
    doc.layouts.new("S-101").add_text("theirs")
    doc.saveas(tmp_path / "plan.dxf")
    run("check", tmp_path / "plan.dxf", "--out", tmp_path)
    run("check", tmp_path / "plan.checked.dxf", "--out", tmp_path)
    again = ezdxf.readfile(tmp_path / "plan.checked.checked.dxf")
    assert again.audit().errors == []
    assert [text.dxf.text for text in again.layouts.get("S-101").query("TEXT")] == ["theirs"]
    (sheet,) = sheets(again)
    assert_true_to_its_scale(sheet, 1)


def test_the_paper_grows_until_the_labels_can_be_read():
    assert paper_and_scale((0, 0, 20, 12), 0.2) == ("A3", 100)
    assert paper_and_scale((0, 0, 60, 40), 0.2) == ("A1", 100)
