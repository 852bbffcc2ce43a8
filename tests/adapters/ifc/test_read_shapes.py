"""Bodies of each kind become the sections, axes and tiers that they were drawn with."""

import math

import numpy as np
import pytest
from pytest import approx
from shapely import LineString, Point, Polygon, box

from kit.ifc_solids import axes, clipped, direction, extruded, lofted, mapped, oblong, only, point, read, square
from loadpath.adapters.ifc import bodies
from loadpath.geometry.elements import Column, Footing, Slab
from loadpath.samples.ifc_builder import IfcBuilder


@pytest.fixture
def b():
    return IfcBuilder()


@pytest.fixture
def no_kernel(monkeypatch):
    monkeypatch.setattr(bodies.kernel, "triangulated", lambda *_: pytest.fail("the kernel was asked"))


@pytest.mark.parametrize(
    "frame",
    [
        {},
        {"schema": "IFC2X3", "unit": "mm"},
        {"schema": "IFC4X3", "rotation_deg": 35.7, "mirrored": True},
        {"unit": "mm", "origin": (6e6, -4e6), "rotation_deg": 200},
    ],
)
def test_sizes_do_not_depend_on_schema_unit_or_place(frame, no_kernel):
    b = IfcBuilder(**frame)
    b.storey("First", 3.0)
    b.slab("S", box(0, 0, 10, 6).difference(box(1, 1, 2, 3)), 3.0, 0.22)
    b.column("C", (5, 3), (0, 2.78), diameter=0.4)
    b.beam("B", (0, 0), (8, 6), 0.3, (2.4, 3.0))
    b.wall("W", (0, 6), (10, 6), 0.2, (0, 2.78))
    b.run("IfcFooting", "Strip", box(-0.45, -0.4, 0.45, 0), (0, 6), (10, 6), PredefinedType="STRIP_FOOTING")
    model = read(b)
    slab, column, beam, wall, strip = model.elements
    assert (slab.plan.area, slab.top, slab.thickness, slab.storey) == (approx(58), 3.0, 0.22, "First")
    assert (column.diameter, column.lean) == (0.4, (0, 0))
    assert (beam.axis.length, beam.width, beam.depth, beam.section_area) == (approx(10), 0.3, 0.6, None)
    assert (wall.axis.length, wall.thickness) == (approx(10), 0.2)
    assert (strip.base.area, strip.height, len(strip.tiers)) == (approx(9), approx(0.4), 1)
    world = np.add(column.plan.centroid.coords[0], model.origin)
    assert math.dist(world, frame.get("origin", (0, 0))) == approx(math.hypot(5, 3))
    assert np.abs(slab.plan.bounds).max() < 50
    assert not any(element.doubts for element in model.elements)


def test_an_opening_flush_with_the_edge_leaves_a_notch(no_kernel):
    b = IfcBuilder(rotation_deg=17, origin=(6e6, 0))
    b.opening(b.slab("S", box(0, 0, 6, 6), 3, 0.2), box(0, 2, 1, 3), (2.8, 3))
    plan = only(b).plan
    assert (plan.area, plan.length, len(plan.interiors)) == (approx(35), approx(26), 0)


def test_a_mapped_item_is_scaled_and_mirrored(b, no_kernel):
    b.element(
        "IfcColumn", "C", [mapped(b, [extruded(b, oblong(b, 0.2, 0.1), 1.5, at=(0, 1, 0))], (5, 0, 0), (0, -1, 0), 2.0)]
    )
    column = only(b)
    assert (*column.section.bounds, column.z_max) == approx((4.8, -2.1, 5.2, -1.9, 3))


def _curved_profiles(b):
    f = b.file
    circle = f.createIfcCircle(f.createIfcAxis2Placement2D(point(b, 0, 0)), 0.3)
    start, end = f.createIfcParameterValue(0.0), f.createIfcParameterValue(math.pi)
    half = f.createIfcTrimmedCurve(circle, [start], [end], True, "PARAMETER")
    chord = f.createIfcPolyline([point(b, -0.3, 0), point(b, 0.3, 0)])
    composite = f.createIfcCompositeCurve(
        [f.createIfcCompositeCurveSegment("CONTINUOUS", True, c) for c in (half, chord)]
    )
    corners = f.createIfcCartesianPointList2D([(0.3, 0.0), (0.0, 0.3), (-0.3, 0.0)])
    indexed = f.createIfcIndexedPolyCurve(corners, [f.createIfcArcIndex((1, 2, 3)), f.createIfcLineIndex((3, 1))])
    return [f.createIfcArbitraryClosedProfileDef("AREA", None, curve) for curve in (composite, indexed)]


@pytest.mark.parametrize("which", [0, 1])
def test_arcs_in_outlines(b, which, no_kernel):
    b.element("IfcColumn", "C", [extruded(b, _curved_profiles(b)[which], 3)])
    section = only(b).section
    assert (section.area, section.centroid.y) == approx((math.pi * 0.09 / 2, 0.4 / math.pi), rel=3e-3)


@pytest.mark.parametrize(
    ("kind", "sizes"),
    [
        ("IShape", (0.14, 0.14, 0.007, 0.012, 0.012)),
        ("LShape", (0.15, 0.1, 0.01, 0.012, 0.006)),
        ("UShape", (0.2, 0.075, 0.008, 0.012, 0.012)),
        ("TShape", (0.4, 0.6, 0.2, 0.1)),
        ("Trapezium", (0.6, 0.3, 0.4, 0.1)),
        ("RoundedRectangle", (0.6, 0.3, 0.1)),
        ("RectangleHollow", (0.2, 0.1, 0.006)),
        ("CircleHollow", (0.3, 0.1)),
        ("Ellipse", (0.3, 0.2)),
    ],
)
def test_profiles_agree_with_the_kernel(b, kind, sizes):
    profile = b.file.create_entity(f"Ifc{kind}ProfileDef", "AREA", None, None, *sizes)
    product = b.element("IfcColumn", "C", [extruded(b, profile, 3)])
    section, reference = only(b).section, bodies.Shell.of_mesh(bodies.Bodies({}).mesh(product)).cut(1.0)
    assert section.symmetric_difference(reference).area < 0.02 * reference.area


def test_a_raking_column_has_its_horizontal_section_and_lean(b, no_kernel):
    b.element("IfcColumn", "C", [extruded(b, oblong(b, 0.4, 0.4), 5, z=(0.6, 0, 0.8), x=(0, 1, 0))])
    column = only(b)
    assert (column.section.area, *column.lean) == approx((0.16 / 0.8, 0.75, 0), abs=1e-5)
    assert column.section_at(2.0).centroid.x == approx(1.5, abs=1e-4)
    assert not column.doubts


def test_a_capital_is_part_of_the_column(b, no_kernel):
    b.element("IfcColumn", "C", [lofted(b, square(0.4, 0), square(0.4, 2.5), square(1.2, 2.9), square(1.2, 3.0))])
    column = only(b)
    flare, abacus = column.capital
    assert (column.section.area, flare.bottom.area, flare.top.area) == approx((0.16, 0.16, 1.44), rel=1e-3)
    assert (flare.z_min, abacus.z_min, abacus.z_max, column.doubts) == (2.5, 2.9, 3.0, ())


def test_a_stepped_column_gives_its_smaller_section_and_a_doubt(b):
    b.element("IfcColumn", "C", [b.upright_solid(box(0, 0, s, s), z) for s, z in ((0.6, (0, 3)), (0.4, (3, 6)))])
    column = only(b)
    assert column.section.area == approx(0.16)
    assert "varies" in str(column.doubts[0])


def test_a_column_cut_on_the_slant_keeps_its_section(b):
    b.element("IfcColumn", "C", [clipped(b, extruded(b, oblong(b, 0.4, 0.4), 4), (0, 0, 3), (1, 0, 1))])
    column = only(b)
    assert (column.section.area, column.z_max, column.lean, column.doubts) == (approx(0.16), approx(3.2), (0, 0), ())


def test_a_tapered_pad_has_two_tiers(b, no_kernel):
    b.element("IfcFooting", "F", [lofted(b, square(2, 0), square(2, 0.3), square(0.6, 0.7))])
    block, taper = only(b).tiers
    assert (block.z_max, block.top.area, taper.top.area, taper.z_max) == approx((0.3, 4, 0.36, 0.7), rel=1e-3)


def test_a_sloping_slab_is_not_as_thick_as_its_height_range(b):
    slab = b.element(
        "IfcSlab", "Roof", [extruded(b, oblong(b, 10, 6), 0.2, at=(0, 0, 5), z=(-0.6, 0, 0.8), x=(0.8, 0, 0.6))]
    )
    b.opening(slab, box(0, 0, 1, 1), (0, 12))
    roof = only(b)
    assert (roof.thickness, *roof.slope, roof.soffit_at(2, 0)) == approx((0.2, 0.75, 0, 6.5), abs=1e-5)
    assert (len(roof.plan.interiors), roof.drops, roof.doubts) == (1, (), ())


def test_a_slab_laid_to_falls_gives_its_least_thickness(b):
    b.run("IfcSlab", "S", Polygon([(0, 3), (8, 3), (8, 3.3), (0, 3.2)]), (0, 0), (6, 0))
    slab = only(b)
    assert (slab.thickness, slab.slope) == (approx(0.2), (0, 0))
    assert slab.surplus and not slab.doubts


def test_drops_in_the_slabs_own_body(b, no_kernel):
    drops = [b.upright_solid(box(x, 2, x + 2, 4), (2.7, 2.8)) for x in (1, 7)]
    b.element("IfcSlab", "S", [b.upright_solid(box(0, 0, 10, 6), (2.8, 3)), *drops])
    slab = only(b)
    assert (slab.thickness, slab.voided) == (0.2, False)
    assert [(drop.z_min, drop.top.area) for drop in slab.drops] == [(2.7, approx(4))] * 2


def test_coffers_make_a_slab_voided(b):
    slab = b.slab("S", box(0, 0, 3, 3), 3, 0.35)
    for x, y in np.ndindex(3, 3):
        b.opening(slab, box(x + 0.1, y + 0.1, x + 0.9, y + 0.9), (2.6, 2.92))
    waffle = only(b)
    assert (waffle.voided, waffle.thickness, waffle.drops) == (True, 0.35, ())


@pytest.mark.parametrize(("column_at", "thicknesses"), [((2, 2), [0.25, 0.15]), ((9, 9), [0.25])])
def test_a_recess_is_a_panel_of_its_own_only_near_a_column(b, column_at, thicknesses):
    b.opening(b.slab("S", box(0, 0, 12, 12), 3, 0.25), box(1, 1, 3, 3), (2.9, 3.1))
    b.column("C", column_at, (0, 2.75))
    slabs = read(b).of(Slab)
    assert [slab.thickness for slab in slabs] == thicknesses
    assert sum(slab.plan.area for slab in slabs) == approx(144)


def test_a_pocket_that_the_column_fills_is_no_recess(b):
    b.opening(b.slab("S", box(0, 0, 12, 12), 3, 0.25), box(1.8, 1.8, 2.2, 2.2), (2.7, 2.9))
    b.column("C", (2, 2), (0, 2.9))
    assert [slab.thickness for slab in read(b).of(Slab)] == [0.25]


def test_a_slab_at_three_levels_is_three_panels(b):
    b.element(
        "IfcSlab", "S", [b.upright_solid(box(4 * i, 0, 4 * i + 4, 6), (3 + i / 10, 3.2 + i / 10)) for i in range(3)]
    )
    assert sorted((s.top, s.thickness, round(s.plan.area)) for s in read(b).of(Slab)) == [
        (3.2, 0.2, 24),
        (3.3, 0.2, 24),
        (3.4, 0.2, 24),
    ]


def test_one_product_of_several_members(b):
    columns = b.element("IfcColumn", "C", [lofted(b, square(0.4, 0, (x, 0)), square(0.4, 3, (x, 0))) for x in (0, 5)])
    b.element("IfcFooting", "F", [b.upright_solid(box(x - 1, -1, x + 1, 1), (-0.5, 0)) for x in (0, 5)])
    b.element("IfcSlab", "S", [b.upright_solid(box(x - 2, -2, x + 2, 2), (3, 3.2)) for x in (0, 5)])
    model = read(b)
    assert [column.id for column in model.of(Column)] == [columns.GlobalId, columns.GlobalId + "/2"]
    assert [footing.base.area for footing in model.of(Footing)] == approx([4, 4])
    assert [slab.plan.area for slab in model.of(Slab)] == approx([32])


def test_a_flanged_beam_has_the_width_of_its_web(b, no_kernel):
    b.run("IfcBeam", "B", box(-0.15, 2.4, 0.15, 3).union(box(-0.5, 2.85, 0.5, 3)), (0, 0), (0, 6))
    beam = only(b)
    assert (beam.width, beam.depth, beam.section_area) == approx((0.3, 0.6, 0.285))


def test_a_beam_whose_top_steps_does_not_slope(b):
    b.opening(b.beam("B", (0, 0), (6, 0), 0.3, (2.4, 3)), box(0, -1, 3.5, 1), (2.85, 3))
    beam = only(b)
    assert (beam.end_tops, beam.depth, len(beam.doubts)) == (None, 0.45, 1)


def test_a_sloping_beam(b):
    b.element("IfcBeam", "B", [extruded(b, oblong(b, 0.3, 0.5), 5, z=(0.8, 0, 0.6), x=(0, 1, 0))])
    beam = only(b)
    assert (beam.width, beam.depth) == approx((0.3, 0.5))
    assert (beam.end_tops[1] - beam.end_tops[0]) / beam.axis.length == approx(0.75)


@pytest.mark.parametrize(
    "line",
    [
        LineString([(0, 0), (5, 0), (5, 4)]),
        LineString([(6 * math.cos(a), 6 * math.sin(a)) for a in np.linspace(0, 2, 17)]),
        box(0, 0, 3, 4).exterior,
    ],
)
def test_bent_curved_and_closed_walls(b, line):
    b.prism("IfcWall", "W", line.buffer(0.1, cap_style="flat", join_style="mitre"), (0, 3))
    wall = only(b)
    assert wall.axis.hausdorff_distance(line) < 0.005
    assert (wall.thickness, wall.doubts) == (approx(0.2, abs=1e-3), ())


def test_only_openings_of_full_height_are_cut_from_a_wall(b, no_kernel):
    wall = b.wall("W", (0, 0), (10, 0), 0.2, (0, 3))
    b.opening(wall, box(1, -1, 2, 1), (0, 2.1))
    b.opening(wall, box(5, -1, 7, 1), (0, 3))
    assert only(b).plan.area == approx(1.6)


def test_a_column_on_a_grid(b):
    f = b.file
    lines = [[(0, 4), (9, 4)], [(6, 0), (6, 9)]]
    u, v = (f.createIfcGridAxis("A", f.createIfcPolyline([point(b, *p) for p in line]), True) for line in lines)
    f.createIfcGrid("0" * 22, ObjectPlacement=f.createIfcLocalPlacement(None, axes(b, (1, 0, 0))), UAxes=[u], VAxes=[v])
    crossing = f.createIfcVirtualGridIntersection([u, v], [0.5, 0.0])
    b.column("C", (0, 0), (0, 3)).ObjectPlacement = f.createIfcGridPlacement(crossing, direction(b, 1, 0, 0))
    assert only(b).section.centroid.distance(Point(7, 4.5)) < 1e-9


@pytest.mark.parametrize("through_kernel", [False, True])
def test_a_stray_unit_assignment_is_ignored(through_kernel):
    b = IfcBuilder(unit="mm")
    project, f = b.file.by_type("IfcProject")[0], b.file
    stray = project.UnitsInContext
    project.UnitsInContext = f.createIfcUnitAssignment([f.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")])
    solid = extruded(b, oblong(b, 0.4, 0.4), 3)
    b.element("IfcColumn", "C", [clipped(b, solid, (0, 0, 9), (1, 0, 1)) if through_kernel else solid])
    assert stray.id() < project.UnitsInContext.id()
    assert only(b).height == approx(3)


def test_the_kernel_works_in_millimetres_far_from_the_origin():
    b = IfcBuilder(unit="mm", origin=(6e6, 0))
    b.element("IfcColumn", "C", [clipped(b, extruded(b, oblong(b, 400, 400), 4000), (0, 0, 3000), (1, 0, 1))])
    column = only(b)
    assert (*column.section.bounds, column.z_max) == approx((-0.2, -0.2, 0.2, 0.2, 3.2), abs=1e-6)


@pytest.mark.parametrize("declared", [None, "METRE"])
def test_a_missing_or_absurd_unit_is_guessed_and_doubted(declared):
    b = IfcBuilder(unit="mm")
    b.column("C", (0, 0), (0, 3))
    units = b.file.by_type("IfcUnitAssignment")[0]
    units.Units[0].Prefix = None
    units.Units = units.Units if declared else units.Units[1:]
    column = only(b)
    assert column.height == approx(3)
    assert "millimetres" in str(column.doubts[0])
