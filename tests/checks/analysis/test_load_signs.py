"""Moments keep their sense from a load table, and from the plate, to punching and to the ground."""

from itertools import product

import pytest
from shapely import box

import loadpath
from kit.runs import GIVEN
from kit.supplied import HEADER
from loadpath.samples.ifc_builder import IfcBuilder

LAYER = {"name": "Loam", "thickness_m": 30, "gamma_kN_m3": 18, "phi_deg": 20, "c_kPa": 22, "E_MPa": 15}
PROJECT = {
    "codes": {"punching": ["ACI318"], "foundations": ["TCVN9362"], "members": []},
    "slab": GIVEN,
    "ground": {"level_m": 0, "water_depth_m": 30, "layers": [LAYER]},
    "loads": {"patterned": False},
}


def checked(table=None):
    """C01 is on the -x edge and C10 on the -y edge. Their pads are set 0.3 m inwards."""
    model = IfcBuilder()
    model.slab("S", box(-0.2, -0.2, 12.2, 12.2), 3, 0.25)
    for i, j in product(range(3), repeat=2):
        model.column(f"C{i}{j}", (6 * i, 6 * j), (0, 2.75))
        model.footing(
            f"F{i}{j}", (6 * i + 0.3 * ((i, j) == (0, 1)), 6 * j + 0.3 * ((i, j) == (1, 0))), (2, 2), (-0.6, 0)
        )
    results = loadpath.check(model.file, PROJECT, table)
    names = {element.id: element.name for element in results.model.elements}
    return {names[r.element]: r for r in results.results if r.check in ("punching", "bearing")}, results


@pytest.mark.parametrize("inwards", [1, -1])
def test_supplied_moments(tmp_path, inwards):
    M, H = 20 * inwards, 10 * inwards
    rows = f"C01,slab,U,uls,300,0,{M},0,0\nC10,slab,U,uls,300,{-M},0,0,0\n"
    rows += f"C01,footing,S,sls,400,0,{M},{H},0\nC10,footing,S,sls,400,{-M},0,0,{H}\n"
    (tmp_path / "loads.csv").write_text(HEADER + rows)
    found, _ = checked(tmp_path / "loads.csv")
    centroid = (2 * 0.5 * 0.25 + 0.6 * 0.5) / 1.6 - 0.2  # of the three-sided perimeter, inwards from the column's
    assert found["C01"].values["Mx_design_kNm"] == pytest.approx(M - 300 * centroid)
    assert found["C10"].values["My_design_kNm"] == pytest.approx(M - 300 * centroid)
    for name in ("F01", "F10"):
        values = found[name].values
        assert values["p_max_kPa"] - values["p_kPa"] == pytest.approx((400 * 0.3 - M - 0.6 * H) / (2**3 / 6))


def test_derived_moments():
    found, results = checked()
    table = next(table for table in results.tables if table.title == "Floor reactions")
    row = next(dict(zip(table.headings, row, strict=True)) for row in table.rows if row[2] == "column C01")
    M, N = row["My (kN·m)"], row["G + Q (kN)"] + 0.16 * 2.75 * 25
    assert M > 0 and found["C01"].values["Mx_kNm"] > 0 and found["C10"].values["My_kNm"] > 0
    # Slope-deflection, for a clear height L under a rigid length a, with shear strain. H pushes the pad outwards.
    L, a, phi = 2.75, 0.125, 2.88 * (0.4 / 2.75) ** 2
    top, foot = 4 + phi + 6 * a / L, 2 - phi + 6 * a / L
    H = (top + foot) / L
    at_base = 0.3 * N + (foot + 0.6 * H) * M / (top + H * a)
    for name in ("F01", "F10"):
        values = found[name].values
        assert max(values["e_l_m"], values["e_b_m"]) * values["N_kN"] == pytest.approx(at_base, rel=0.005)
