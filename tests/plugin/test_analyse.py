"""loadpath analyse"""

import csv

import pytest

from kit.runs import run, saved, small_floor, stored, write_project
from loadpath.samples.ifc_builder import IfcBuilder

AREA = 11**2 - 0.5 * 0.6
PUSH = '[loads]\nmesh_m = 1.0\npatterned = false\n[[loads.storey]]\ncase = "WX"\nselect = "S1"\nFx_kN = 90\n'
QUAKE = '[seismic]\ncode = "EC8"\nag_g = 0.2\nground = "C"\nq = 3.0\n'


def analysed(tmp_path, keys):
    model, project = saved(small_floor(), tmp_path / "floor.ifc"), write_project(tmp_path / "floor.toml")
    project.write_text(project.read_text() + keys)
    assert run("analyse", model, "--project", project, "--out", tmp_path) == 0
    with (tmp_path / "forces.csv").open(encoding="utf-8") as file:
        return model, project, list(csv.DictReader(file)), stored(tmp_path, "analysis.json")


def total(rows, at, case, quantity):
    return sum(float(row[quantity]) for row in rows if (row["at"], row["combination"]) == (at, case))


def test_each_case_has_rows_at_each_place_and_is_in_balance(tmp_path):
    _, _, rows, analysis = analysed(tmp_path, PUSH + QUAKE)
    assert list(analysis["cases"]) == ["self_weight", "dead", "live", "WX", "EX", "EY"]
    assert len(rows) == 9 * 4 * 6
    for at in ("slab", "top", "bottom", "footing"):
        assert total(rows, at, "live", "N_kN") == pytest.approx(2 * AREA)
    assert total(rows, "footing", "self_weight", "N_kN") == pytest.approx(25 * (0.24 * AREA + 9 * 0.16 * 2.76))
    assert total(rows, "footing", "WX", "Hx_kN") == pytest.approx(90, abs=1e-3)
    live, wind, quake = (analysis["cases"][name] for name in ("live", "WX", "EX"))
    assert live["reactions"] == pytest.approx(live["applied"], abs=1e-3)
    assert (live["applied"]["N_kN"], wind["base_shear_kN"]) == pytest.approx((2 * AREA, 90))
    assert analysis["periods_s"] == sorted(analysis["periods_s"], reverse=True)
    # One storey, on the plateau: its mass is the slab, the heads of the columns and 0.3 of the live load.
    weight = AREA * (6 + 1.5 + 0.6) + 9 * 0.16 * 2.76 * 25 / 2
    assert quake["base_shear_kN"] == pytest.approx(weight * 0.2 * 1.15 * 2.5 / 3, rel=0.1)
    assert wind["drifts"][0]["dx_mm"] > 10 * wind["drifts"][0]["dy_mm"]


def test_forces_read_back_as_a_load_table_give_the_same_ratios(tmp_path):
    model, project, _, _ = analysed(tmp_path, "[loads]\nmesh_m = 1.0\npatterned = false\n")
    run("check", model, "--project", project, "--out", tmp_path / "derived")
    run("check", model, "--project", project, "--loads", tmp_path / "forces.csv", "--out", tmp_path / "supplied")
    derived, supplied = (stored(tmp_path / name)["results"] for name in ("derived", "supplied"))
    assert [r["status"] for r in supplied] == [r["status"] for r in derived]
    assert [r["utilisation"] for r in supplied] == pytest.approx([r["utilisation"] for r in derived], rel=1e-4)
    assert all(any(one["source"] == "load table" for one in r["inputs"]) for r in supplied)


def test_a_model_with_no_building_is_refused_and_nothing_is_written(tmp_path, capsys):
    model = IfcBuilder()
    model.footing("F", (0, 0), (2, 2), (-0.5, 0))
    assert run("analyse", saved(model, tmp_path / "pad.ifc"), "--out", tmp_path / "out") == 2
    assert "pad.ifc: cannot be analysed" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
