"""All that we read ourselves, against the geometry kernel and against the schema's own rules."""

import random

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
import shapely
from pytest import approx

from kit.ifc_solids import axes, clipped, direction, extruded, lofted, oblong, point, square
from loadpath.adapters.ifc import step_text
from loadpath.adapters.ifc.bodies import Bodies
from loadpath.adapters.ifc.placements import Placements
from loadpath.adapters.ifc.profiles import _PARAMETRIC
from loadpath.adapters.ifc.source import parse
from loadpath.geometry.bodies.shells import Shell, connected_parts
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import Mesh
from loadpath.samples.ifc_builder import IfcBuilder


class Draw:
    """Random pieces of one model in metres."""

    def __init__(self, seed):
        self.random, self.b = random.Random(seed), IfcBuilder(unit="m")
        self.new, self.u = self.b.file.create_entity, self.random.uniform

    def maybe(self, value):
        return self.random.choice([value, None])

    def vector(self, n):
        return [self.u(-1, 1) for _ in range(n)]

    def frame(self, n=3):
        at, x = point(self.b, *self.vector(n)), direction(self.b, *self.vector(n))
        if n == 2:
            return self.new("IfcAxis2Placement2D", at, self.maybe(x))
        return self.new("IfcAxis2Placement3D", at, self.maybe(direction(self.b, *self.vector(3))), self.maybe(x))

    def operator(self, n, given, uniform):
        """`given` says which axes it has. They are square to each other, of either hand."""
        basis = np.linalg.qr(np.array([self.vector(n) for _ in range(n)]))[0]
        basis *= [[self.random.choice([-1, 1])] for _ in range(n)]
        keys = {f"Axis{i}": direction(self.b, *basis[i - 1]) for i in given}
        keys |= {} if uniform else {f"Scale{i}": self.maybe(self.u(0.5, 2)) for i in range(2, n + 1)}
        name = f"IfcCartesianTransformationOperator{n}D" + "nonUniform" * (not uniform)
        return self.new(name, LocalOrigin=point(self.b, *self.vector(n)), Scale=self.maybe(self.u(0.5, 2)), **keys)

    def parametric(self, kind):
        wide, deep, thin = self.u(0.4, 0.6), self.u(0.7, 0.9), self.u(0.06, 0.09)
        root, toe = self.maybe(0.04), self.maybe(0.02)
        sizes = {
            "Rectangle": (wide, deep),
            "RoundedRectangle": (wide, deep, thin),
            "RectangleHollow": (wide, deep, thin, toe, root),
            "Circle": (wide,),
            "CircleHollow": (wide, 2 * thin),
            "Ellipse": (wide, deep),
            "IShape": (wide, deep, thin, 0.1, root),
            "TShape": (deep, wide, thin, 0.1, root, toe),
            "UShape": (deep, wide, thin, 0.1, root, toe),
            "LShape": (deep, wide, thin, root, toe),
            "Trapezium": (wide, self.u(0.2, 0.9), deep, self.u(-0.4, 0.4)),
        }
        return self.new(f"Ifc{kind}ProfileDef", "AREA", None, self.maybe(self.frame(2)), *sizes[kind])

    def polyline(self, *points):
        return self.new("IfcPolyline", [point(self.b, *p) for p in points])

    def triangle(self, size=1.0):
        return self.polyline((-size, -size), (2 * size, -size), (0, size), (-size, -size))

    def uneven(self):
        return self.new("IfcArbitraryClosedProfileDef", "AREA", None, self.triangle())

    def arc_and_chord(self, conic):
        start, end, forwards = self.u(0, 2), self.u(3, 5), self.random.random() < 0.5
        rx, ry = self.u(0.5, 1.5), self.u(0.5, 1.5)
        rx, ry = (rx, rx) if conic == "Circle" else (rx, ry)
        centre = self.new("IfcAxis2Placement2D", point(self.b, 0, 0))
        basis = self.new(f"Ifc{conic}", centre, *(rx, ry)[: 1 + (conic != "Circle")])
        ends = [(rx * np.cos(t), ry * np.sin(t)) for t in (start, end)]
        if self.random.random() < 0.5:
            trims, by = [[point(self.b, *p)] for p in ends], "CARTESIAN"
        else:
            trims, by = [[self.new("IfcParameterValue", t)] for t in (start, end)], "PARAMETER"
        parts = (self.new("IfcTrimmedCurve", basis, *trims, forwards, by), True), (self.polyline(*ends), False)
        segments = [self.new("IfcCompositeCurveSegment", "CONTINUOUS", same, curve) for curve, same in parts]
        return self.new("IfcCompositeCurve", segments, False)

    def indexed(self):
        points = self.new("IfcCartesianPointList2D", [(0.0, 0.0), (2.0, 0.0), (self.u(2.2, 3), 0.6), (1.8, 1.5)])
        parts = ("IfcLineIndex", (1, 2)), ("IfcArcIndex", (2, 3, 4)), ("IfcLineIndex", (4, 1))
        return self.new("IfcIndexedPolyCurve", points, [self.new(*part) for part in parts])

    def solid(self, profile):
        along = direction(self.b, self.u(-0.3, 0.3), self.u(-0.3, 0.3), self.random.choice([-1, 1]))
        return self.new("IfcExtrudedAreaSolid", profile, self.maybe(self.frame()), along, self.u(1, 2))

    def assert_as_kernel(self, item):
        product = self.b.element("IfcColumn", "C", [item])
        for _ in range(2):
            product.ObjectPlacement = self.new("IfcLocalPlacement", product.ObjectPlacement, self.frame())
        settings = ifcopenshell.geom.settings()
        settings.set("use-world-coords", True)
        shape = ifcopenshell.geom.create_shape(settings, product)
        mesh = Mesh(np.reshape(shape.geometry.verts, (-1, 3)), np.reshape(shape.geometry.faces, (-1, 3)))
        theirs, ours = Body(tuple(map(Shell.of_mesh, connected_parts(mesh)))), Bodies({}).of(product)
        for share in (0.27, 0.52, 0.71):
            z = theirs.z_min + share * (theirs.z_max - theirs.z_min)
            a, b = ours.cut(z), theirs.cut(z)
            assert b.area and shapely.symmetric_difference(a, b, grid_size=1e-7).area < 0.002 * b.length  # 2 mm


SEEDS = range(4)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [name[3:-10] for name in _PARAMETRIC])
def test_parametric_profiles(kind, seed):
    draw = Draw(f"{kind}{seed}")
    draw.assert_as_kernel(draw.solid(draw.parametric(kind)))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["Circle", "Ellipse", "indexed", "voids", "composite", "mirrored"])
def test_other_profiles(kind, seed):
    d = Draw(f"{kind}{seed}")
    if kind == "voids":
        profile = d.new("IfcArbitraryProfileDefWithVoids", "AREA", None, d.triangle(), [d.triangle(0.3)])
    elif kind == "composite":
        far = d.new("IfcCircleProfileDef", "AREA", None, d.new("IfcAxis2Placement2D", point(d.b, 1.5, 0.8)), 0.4)
        profile = d.new("IfcCompositeProfileDef", "AREA", None, [d.uneven(), far])
    elif kind == "mirrored":
        profile = d.new("IfcMirroredProfileDef", "AREA", None, d.uneven())
    else:
        curve = d.indexed() if kind == "indexed" else d.arc_and_chord(kind)
        profile = d.new("IfcArbitraryClosedProfileDef", "AREA", None, curve)
    d.assert_as_kernel(d.solid(profile))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("given", [(), (1,), (1, 2)])
def test_operators_in_a_plane(given, seed):
    d = Draw(f"{given}{seed}")
    d.assert_as_kernel(d.solid(d.new("IfcDerivedProfileDef", "AREA", None, d.uneven(), d.operator(2, given, seed % 2))))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("given", [(), (1,), (2,), (3,), (1, 2), (1, 3), (2, 3), (1, 2, 3)])
def test_operators_in_space(given, seed):
    d = Draw(f"{given}{seed}")
    context = d.b.file.by_type("IfcGeometricRepresentationContext")[0]
    shape = d.new("IfcShapeRepresentation", context, "Body", "SweptSolid", [d.solid(d.uneven())])
    source = d.new("IfcRepresentationMap", d.frame(), shape)
    d.assert_as_kernel(d.new("IfcMappedItem", source, d.operator(3, given, seed % 2)))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["block", "brep", "half space", "bounded half space", "difference"])
def test_solids(kind, seed):
    d = Draw(f"{kind}{seed}")
    cube = extruded(d.b, oblong(d.b, 5.0, 5.0), 5, at=(0, 0, -2.5))
    if kind == "block":
        item = d.new("IfcCsgSolid", d.new("IfcBlock", d.frame(), 1.0, 2.0, 3.0))
    elif kind == "brep":
        item = lofted(d.b, square(2, 0), square(d.u(0.5, 1.5), 1, d.vector(2)))
    elif kind == "difference":
        item = d.new("IfcBooleanResult", "DIFFERENCE", cube, d.solid(d.uneven()))
    else:
        half = d.new("IfcPlane", d.frame()), bool(seed % 2)
        bounds = (axes(d.b, (0.3, 0.2, -4), x=(*d.vector(2), 0)), d.triangle(1.5)) if "bounded" in kind else ()
        cutter = d.new("IfcPolygonalBoundedHalfSpace" if bounds else "IfcHalfSpaceSolid", *half, *bounds)
        item = d.new("IfcBooleanClippingResult", "DIFFERENCE", cube, cutter)
    d.assert_as_kernel(item)


@pytest.mark.parametrize("unit", ["m", "mm"])
@pytest.mark.parametrize("through_kernel", [False, True])
@pytest.mark.parametrize("axis", ["Axis1", "Axis2"])
def test_a_derived_profile_follows_the_schema_where_the_kernel_does_not(axis, through_kernel, unit):
    b, k = IfcBuilder(unit=unit), 1.0 if unit == "m" else 1000.0
    quarter_turn = {axis: direction(b, *{"Axis1": (0, 1), "Axis2": (-1, 0)}[axis]), "LocalOrigin": point(b, 5 * k, 0)}
    operator = b.file.create_entity("IfcCartesianTransformationOperator2D", **quarter_turn)
    solid = extruded(b, b.file.createIfcDerivedProfileDef("AREA", None, oblong(b, 2 * k, k), operator), 3 * k)
    column = b.element(
        "IfcColumn", "C", [clipped(b, solid, (5 * k, 0, 2.5 * k), (1, 0, 3)) if through_kernel else solid]
    )
    b.opening(column, shapely.box(4.9, -0.1, 5.1, 0.1), (-1, 4))
    before = b.file.to_string()
    cut = Bodies({"LENGTHUNIT": 1 / k}).of(column).cut(1)
    assert (*cut.bounds, cut.area) == approx((4.5, -1, 5.5, 1, 1.96), abs=1e-5)
    assert b.file.to_string() == before


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("form", ["polyline", "three points", "line", "trimmed line"])
def test_a_grid_placement_follows_its_first_axis(form, sense):
    d = Draw(0)
    line = d.new("IfcLine", point(d.b, 4, 0), d.new("IfcVector", direction(d.b, 0, 1), 1.0))
    curve = {
        "polyline": d.polyline((4, 0), (4, 9)),
        "three points": d.polyline((4, 0), (4, 2), (4, 9)),
        "line": line,
        "trimmed line": d.new("IfcTrimmedCurve", line, [point(d.b, 4, 0)], [point(d.b, 4, 9)], True, "CARTESIAN"),
    }[form]
    first, second = (
        d.new("IfcGridAxis", "1", curve, sense > 0),
        d.new("IfcGridAxis", "A", d.polyline((0, 3), (9, 3)), True),
    )
    d.new("IfcGrid", UAxes=[first], VAxes=[second])
    crossing = d.new("IfcVirtualGridIntersection", (first, second), (0.5, 0.0))
    frame = Placements().of(d.new("IfcGridPlacement", PlacementLocation=crossing))
    assert (*frame[:2, 0], *frame[:2, 3]) == approx((0, sense, 4 - 0.5 * sense, 3))


@pytest.mark.parametrize(
    ("text", "last"),
    [
        (b"#7=A();#8 /* c */ = B();", 8),
        (b"#7=A(#9/* lost */);", 9),
        (b"#999999999=A();#1000000001=B();", 1000000001),
        (b"#7=A('order #123456789012, part 2');", 7),
    ],
)
def test_new_entities_take_free_numbers(text, last):
    assert step_text.last_number(text) == last


def test_a_signed_file_is_read_and_keeps_its_signature():
    builder = IfcBuilder()
    builder.column("C", (0, 0), (0, 3))
    signature = b"SIGNATURE\nQUJD+/==\nENDSEC;\n"
    source = parse(builder.file.to_string().encode() + signature)
    copy = step_text.with_lines(source.data, ["#9000=IFCCARTESIANPOINT((0.,0.));"])
    assert "signature" in source.notes[0] and copy.endswith(signature)
    assert parse(copy).file.by_id(9000).is_a("IfcCartesianPoint")
