"""The worked slab cases as whole runs: an IFC model, a load table and a project."""

import json
import math
from pathlib import Path

import pytest
from shapely import box

import loadpath
from loadpath.samples.ifc_builder import IfcBuilder

CASES = json.loads(Path(__file__).with_name("code_cases.json").read_text(encoding="utf-8"))
CODES = {"ec2": "EC2", "aci": "ACI318", "sp63": "SP63", "snip": "SNiP"}
CLASS_OF_RBT = {0.9: "B20", 1.05: "B25"}
PLAIN = [
    *("snip-01", "sp63-01", "sp63-05", "sp63-06", "sp63-07"),
    *("ec2-01", "ec2-03", "ec2-04", "ec2-05", "ec2-06"),
    *("aci-01", "aci-03", "aci-04", "aci-05", "aci-06"),
]
PLACINGS = {
    "as drawn": {},
    "turned": {"rotation_deg": 127.0, "unit": "mm"},
    "mirrored": {"rotation_deg": 31.0, "mirrored": True, "origin": (500e3, 6000e3)},
}


def one_of(given, *names):
    return next(given[name] for name in names if name in given)


def model_of(given, d_mm, placing):
    size = [given.get("D_mm") or given[name] for name in ("cx_mm", "cy_mm")]
    west, south = (-side / 2 - given.get(f"edge_{axis}neg_mm", 9000) for side, axis in zip(size, "xy", strict=True))
    plan = box(west / 1e3, south / 1e3, 9, 9)
    for corners in given.get("openings_xyxy_mm", ()):
        plan -= box(*(value / 1e3 for value in corners))
    model, thickness = IfcBuilder(**placing), given.get("h_mm", d_mm + 40) / 1e3
    model.slab("S", plan, 3.0, thickness)
    model.column("C", (0, 0), (0, 3 - thickness), (size[0] / 1e3, size[1] / 1e3), given.get("D_mm", 0) / 1e3 or None)
    return model.file


def table_of(given, placing):
    """The cases name moments by direction; a table gives them about the world axes."""
    turn = math.radians(placing.get("rotation_deg", 0))
    x, y = given.get("Mx_kNm", 0) * (-1 if placing.get("mirrored") else 1), given.get("My_kNm", 0)
    x, y = x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn)
    force = one_of(given, "F_kN", "VEd_kN", "Vu_kN")
    return f"element,at,combination,state,N_kN,Mx_kNm,My_kNm\nC,slab,ULS1,uls,{force},{-y:.6f},{x:.6f}\n"


@pytest.mark.parametrize("placing", PLACINGS.values(), ids=PLACINGS)
@pytest.mark.parametrize("name", PLAIN)
def test_worked_case_from_a_model(name, placing, tmp_path):
    case = next(case for case in CASES if case["id"] == name)
    given, expected = case["inputs"], case["expected"]["utilisation"]
    d_mm = one_of(given, "d_mm", "h0_mm")
    grade = CLASS_OF_RBT.get(given.get("Rbt_MPa")) or f"{one_of(given, 'fck_MPa', 'fc_MPa')} MPa"
    slab = {"concrete": grade, "d_mm": d_mm, "rho_percent": 100 * given.get("rho_l", 0.01)}
    if "beta" in given:
        slab["punching_beta"] = given["beta"]
    project = {"codes": {"punching": [CODES[name.partition("-")[0]]], "members": []}, "slab": slab}
    (tmp_path / "loads.csv").write_text(table_of(given, placing))
    model_of(given, d_mm, placing).write(str(tmp_path / "joint.ifc"))
    results = loadpath.check(tmp_path / "joint.ifc", project, tmp_path / "loads.csv").results
    (result,) = (result for result in results if result.check == "punching")
    assert result.utilisation == pytest.approx(expected, rel=case["relative"])
    assert result.status == ("pass" if expected <= 1 else "fail"), result.reason
