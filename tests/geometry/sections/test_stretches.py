"""Axes and sections of walls that are straight, stepped, tapered, bent and curved."""

import math

import numpy as np
import pytest
from shapely import Point, Polygon, box

from kit.quay import BLOCKWORK, check, one, outlines_of, placed, upright, wall_ifc
from loadpath.geometry.elements import Mesh
from loadpath.geometry.sections.cross_section import Part, cross_section
from loadpath.geometry.sections.mesh_cut import OpenSurface, cut_across
from loadpath.geometry.sketch import SectionPlane
from loadpath.samples.ifc_builder import IfcBuilder

_FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def boxes(*bounds):
    """One mesh of boxes a metre long in y, each from (x0, z0, x1, z1)."""
    vertices = [(x, y, z) for x0, z0, x1, z1 in bounds for x in (x0, x1) for y in (0, 1) for z in (z0, z1)]
    faces = [
        [8 * n + i for i in t] for n in range(len(bounds)) for a, b, c, d in _FACES for t in ((a, b, c), (a, c, d))
    ]
    return Mesh(np.array(vertices, dtype=float), np.array(faces))


def areas(mesh):
    return sorted(piece.area for piece in cut_across(mesh, SectionPlane((0, 0.4), (1, 0))))


def test_solids_that_touch_stay_apart_and_their_cell_stays_empty():
    mesh = boxes((0, 0, 6, 1), (0, 1, 1, 4), (5, 1, 6, 4), (0, 4, 6, 5))
    assert areas(mesh) == pytest.approx([3, 3, 6, 6])
    jumbled = mesh.faces.copy()
    jumbled[::3] = jumbled[::3, ::-1]
    assert areas(Mesh(mesh.vertices, jumbled)) == pytest.approx([3, 3, 6, 6])


def test_an_overlap_counts_once_and_an_inner_shell_is_a_void():
    assert areas(boxes((0, 0, 4, 2), (1, 1, 3, 5))) == pytest.approx([14])
    assert areas(boxes((0, 0, 4, 4), (1, 1, 3, 3))) == pytest.approx([12])


def test_an_open_surface_is_refused():
    mesh = boxes((0, 0, 4, 2))
    with pytest.raises(OpenSurface):
        areas(Mesh(mesh.vertices, mesh.faces[2:]))


def test_joints_are_found_across_mortar_tenons_and_overlaps():
    tenon = box(0, 6, 4, 8).union(box(1, 5.6, 2, 6))
    section = cross_section([Part(shape, 24.0) for shape in (box(0, 0, 6, 3), box(0, 3.02, 5, 6.1), tenon)])
    assert section.joints == (3.02, 6.0)
    assert section.contact(3.02) == [pytest.approx((0, 5), abs=1e-3)]
    assert sum(part.polygon.area for part in section.parts) == pytest.approx(18 + 15.4 + 7.6)


def test_a_gallery_is_not_filled():
    shell = box(0, 0, 10, 10) - box(1, 1, 9, 6) - box(2, 7, 4, 9)
    assert [part.polygon.area for part in cross_section([Part(shell, 24.0)], 19.0).parts if part.fill] == pytest.approx(
        [40]
    )


def widths(results):
    return [r.values.get("b_m") for r in results.results if r.check == "sliding" and r.place.endswith("base")]


@pytest.mark.parametrize(("length", "turn"), [(1, 0), (1, 30), (6, 30), (6, -60), (10, 0), (10, -60), (60, -60)])
def test_a_stepped_wall_is_cut_across_whatever_its_length(length, turn):
    results = check(wall_ifc(outlines_of(BLOCKWORK), length, rotation_deg=turn))
    assert widths(results) == pytest.approx([9.5], abs=1e-3)


def test_a_box_cut_the_long_way_is_in_doubt_until_its_axis_is_given():
    model = upright(box(0, 0, 4, 12))
    assert (widths(check(model)), one(check(model), "sliding").status) == ([12], "review")
    assert one(check(model, axis=[[0, 0], [4, 0]]), "sliding").status == "pass"


def test_each_section_has_its_stretch_and_a_taper_is_checked_at_its_thin_end():
    assert widths(check(upright(box(0, 0, 20, 9).union(box(20, 0, 35, 7))))) == pytest.approx([9, 7])
    assert widths(check(upright(Polygon([(0, 0), (30, 0), (30, 6), (0, 9)])))) == pytest.approx([8, 7, 6], abs=0.01)


@pytest.mark.parametrize("sea", [(30, -10), (30, 30)], ids=["outside", "inside"])
def test_a_bent_wall_is_cut_across_each_leg(sea):
    placing = {"rotation_deg": 40.0}
    results = check(upright(box(0, 0, 60, 9).union(box(0, 0, 7, 50)), **placing), sea_side=placed(sea, **placing))
    assert sorted(widths(results)) == pytest.approx([7, 9], abs=1e-3)
    assert {r.status for r in results.results if r.check == "overturning"} == {"pass"}


def test_a_curved_wall_is_cut_along_its_radii():
    ring = Point(0, 0).buffer(68, 16) - Point(0, 0).buffer(60, 16)
    cut_widths = widths(check(upright(ring.intersection(box(0, 0, 99, 99))), sea_side=[70, 70]))
    assert cut_widths == pytest.approx([8 * math.cos(math.pi / 64)] * len(cut_widths), abs=0.01)


def test_a_skew_end_and_a_lifting_hole_are_no_sections():
    assert widths(check(upright(Polygon([(0, 0), (40, 0), (34, 9), (3, 9)])))) == pytest.approx([9])
    assert widths(check(upright(box(0, 0, 20, 9) - box(5, 4, 5.4, 4.4)))) == pytest.approx([9])


def test_the_toothed_ends_of_a_bonded_wall_are_no_sections():
    model = IfcBuilder()
    for row, outline in enumerate(outlines_of(BLOCKWORK)):
        for start in (2 * (row % 2) + 4 * i for i in range(3)):
            model.run("IfcWall", "Quay block", outline, (start, 0), (start + 3.97, 0))
    results = check(model.file)
    assert widths(results) == pytest.approx([9.5])
    assert len({id for r in results.results for id in (r.element, *r.related)}) == 12


def test_a_cope_that_bridges_a_gap_is_no_wall_of_its_own():
    model = IfcBuilder()
    for start in (0.0, 15.6):
        model.prism("IfcWall", "Quay caisson", box(start, 0, start + 15, 9), (-9, 1))
    model.prism("IfcWall", "Quay cope", box(0, 0, 30.6, 9), (1, 3))
    assert {r.status for r in check(model.file).results if r.check == "overturning"} == {"pass"}
