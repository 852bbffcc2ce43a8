"""Bars answer project keys only where they are all there."""

import math

import numpy as np
import pytest
from pytest import approx
from shapely import box

from kit.ifc_solids import bars, read
from loadpath.samples.ifc_builder import IfcBuilder


def mat(b, bounds, z_outer, z_inner, diameter=0.016, spacing=0.15):
    x0, y0, x1, y1 = bounds
    bars(b, [[(x0, y, z_outer), (x1, y, z_outer)] for y in np.arange(y0 + spacing / 2, y1, spacing)], diameter)
    bars(b, [[(x, y0, z_inner), (x, y1, z_inner)] for x in np.arange(x0 + spacing / 2, x1, spacing)], diameter)


def flat_slab(**frame):
    b = IfcBuilder(**frame)
    b.slab("S", box(0, 0, 9, 4), 3, 0.25)
    b.column("C1", (2, 2), (0, 2.75))
    b.column("C2", (8.8, 2), (0, 2.75))
    return b


def inputs(b):
    return read(b).elements[0].model_inputs


@pytest.mark.parametrize("frame", [{}, {"rotation_deg": 31, "origin": (6e6, 0)}])
def test_the_weakest_top_mat_over_a_column_holds_for_the_slab(frame):
    b = flat_slab(**frame)
    mat(b, (0.5, 0.5, 3.5, 3.5), 2.967, 2.951, spacing=0.1)
    mat(b, (7.3, 0.5, 8.97, 3.5), 2.967, 2.951)
    mat(b, (7.3, 0.5, 8.97, 3.5), 2.967, 2.951)  # modelled twice
    keys, exact = inputs(b), 201.06 / 150 / 209 * 100
    assert (keys["cover_mm"], keys["bar_mm"]) == (25, 16)
    assert 0.88 * exact < keys["rho_percent"] < 1.001 * exact


@pytest.mark.parametrize(
    "second",
    [
        lambda b: None,
        lambda b: mat(b, (7.3, 0.5, 8.97, 3.5), 2.783, 2.799),
        lambda b: mat(b, (8.4, 1.6, 8.97, 2.4), 2.967, 2.951),
        lambda b: bars(b, [[(7, y, 2.96), (8.97, y, 2.96)] for y in np.arange(0.5, 3.5, 0.15)], 0.016),
    ],
    ids=["none", "bottom only", "too short", "one way"],
)
def test_a_column_without_a_whole_top_mat_leaves_the_slab_unanswered(second):
    b = flat_slab()
    mat(b, (0.5, 0.5, 3.5, 3.5), 2.967, 2.951)
    second(b)
    assert inputs(b) == {}


def test_a_mesh_drawn_as_a_sheet():
    b = flat_slab()
    sizes = {
        "LongitudinalBarNominalDiameter": 0.012,
        "LongitudinalBarSpacing": 0.1,
        "TransverseBarNominalDiameter": 0.01,
        "TransverseBarSpacing": 0.15,
    }
    b.prism("IfcReinforcingMesh", "M", box(0.03, 0.03, 8.97, 3.97), (2.95, 2.97), **sizes)
    keys, exact = inputs(b), 78.54 / 150 / 210 * 100
    assert (keys["cover_mm"], keys["bar_mm"]) == (30, 10)
    assert 0.88 * exact < keys["rho_percent"] < 1.001 * exact


def test_a_pad_counts_its_bottom_mat():
    b = IfcBuilder()
    b.footing("F", (0, 0), (2.4, 2.4), (-0.6, 0))
    b.column("C", (0, 0), (0, 3))
    mat(b, (-1.2, -1.2, 1.2, 1.2), -0.542, -0.526, spacing=0.2)
    assert inputs(b) == {"cover_mm": 50, "bar_mm": 16, "rho_percent": approx(201.06 / 200 / 534 * 100, rel=1e-3)}


@pytest.mark.parametrize("top", [3.8, 0.9])
def test_a_column_counts_no_laps_and_no_starter_bars(top):
    b = IfcBuilder()
    b.column("C", (0, 0), (0, 3))
    corners = [(x, y) for x in (-0.15, 0.15) for y in (-0.15, 0.15)]
    bars(b, [[(x, y, 0), (x, y, top)] for x, y in corners], 0.02)
    bars(b, [[(x * 0.85, y, -0.5), (x * 0.85, y, 0.8)] for x, y in corners], 0.02)
    whole = {"cover_mm": 40, "bar_mm": 20, "rho_percent": approx(4 * math.pi * 100 / 1600, rel=1e-3)}
    keys = dict(inputs(b))
    assert sorted(keys.pop("bars_xyd_mm", ())) == [(1000 * x, 1000 * y, 20) for x, y in corners if top > 3]
    assert keys == (whole if top > 3 else {})


def test_bars_that_are_drawn_through_each_other_count_once():
    b = IfcBuilder()
    b.column("C", (0, 0), (0, 3))
    corners = [(x, y) for x in (-0.15, 0.15) for y in (-0.15, 0.15)]
    bars(b, [[(x + shift, y, 0), (x + shift, y, 3)] for x, y in corners for shift in (0, 0.005)], 0.02)
    assert len(inputs(b)["bars_xyd_mm"]) == 4


def meshed_wall(faces=(-1, 1), length=4.0, **frame):
    b = IfcBuilder(**frame)
    b.prism("IfcWall", "W", box(0, -0.1, 4, 0.1), (0, 3))
    for side in faces:
        bars(b, [[(x, side * 0.059, 0), (x, side * 0.059, 3)] for x in np.arange(0.1, length, 0.2)], 0.012)
        bars(b, [[(0, side * 0.07, z), (4, side * 0.07, z)] for z in np.arange(0.1, 3, 0.25)], 0.01)
    return b


@pytest.mark.parametrize("frame", [{}, {"rotation_deg": 31, "origin": (6e6, 0)}])
def test_a_wall_gives_its_meshes_and_the_end_bars_that_both_ends_have(frame):
    b, meshes = meshed_wall(**frame), {"vertical_bars": "12@200", "horizontal_bars": "10@250", "cover_mm": 35}
    bars(b, [[(0.04, y, 0), (0.04, y, 3)] for y in (-0.055, 0.055)], 0.02)
    assert inputs(b) == meshes
    bars(b, [[(3.96, y, 0), (3.96, y, 3)] for y in (-0.055, 0.055)], 0.02)
    assert inputs(b) == meshes | {"end_bars": "2x19"}  # the mesh is counted in the end's zone, and taken off


@pytest.mark.parametrize("part", [{"faces": (1,)}, {"length": 2.5}])
def test_a_wall_that_is_partly_reinforced_gives_nothing(part):
    assert inputs(meshed_wall(**part)) == {}


@pytest.mark.parametrize(("top", "expected"), [(3, {"tie_mm": 8, "tie_spacing_mm": 250}), (1.5, {})])
def test_ties_count_only_over_the_whole_height(top, expected):
    b = IfcBuilder()
    b.column("C", (0, 0), (0, 3))
    hoop = box(-0.165, -0.165, 0.165, 0.165).exterior.coords
    bars(b, [[(x, y, z) for x, y in hoop] for z in np.arange(0.1, top, 0.25)], 0.008)
    assert inputs(b) == expected


def test_a_beam_gives_its_lighter_face_and_its_widest_stirrups():
    b = IfcBuilder()
    b.beam("B", (0, 0), (6, 0), 0.3, (2.4, 3))
    bars(b, [[(0, y, 2.45), (6, y, 2.45)] for y in (-0.1, 0, 0.1)], 0.02)
    bars(b, [[(0, y, 2.95), (6, y, 2.95)] for y in (-0.1, 0.1)], 0.02)
    hoop = [(-0.115, 2.435), (0.115, 2.435), (0.115, 2.965), (-0.115, 2.965), (-0.115, 2.435)]
    bars(b, [[(x, y, z) for y, z in hoop] for x in (0.1, *np.arange(0.2, 6, 0.2))], 0.008)
    keys = inputs(b)
    assert (keys["cover_mm"], keys["rho_percent"]) == (40, approx(2 * math.pi * 100 / 1650, rel=1e-3))
    assert (keys["bottom_bars"], keys["top_bars"], keys["top_mid_bars"]) == ("3x20", "2x20", "2x20")
    assert (keys["stirrup_mm"], keys["stirrup_spacing_mm"]) == (8, 200)
