"""Body items that `IfcBuilder` does not make, for models in metres."""

from itertools import pairwise

from loadpath.adapters.ifc.read import read_ifc
from loadpath.adapters.ifc.source import from_open


def read(builder, **more):
    return read_ifc(from_open(builder.file), **more)


def only(builder):
    model = read(builder)
    assert not model.skipped
    (element,) = model.elements
    return element


def point(b, *xyz):
    return b.file.createIfcCartesianPoint([float(c) for c in xyz])


def direction(b, *xyz):
    return b.file.createIfcDirection([float(c) for c in xyz])


def axes(b, at=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
    return b.file.createIfcAxis2Placement3D(point(b, *at), direction(b, *z), direction(b, *x))


def oblong(b, width, depth):
    return b.file.createIfcRectangleProfileDef("AREA", None, None, width, depth)


def extruded(b, profile, length, along=(0, 0, 1), **placement):
    return b.file.createIfcExtrudedAreaSolid(profile, axes(b, **placement), direction(b, *along), float(length))


def square(side, z, centre=(0, 0)):
    return [(centre[0] + x * side / 2, centre[1] + y * side / 2, z) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def lofted(b, *rings):
    """A faceted Brep through rings of equally many corners, from the lowest up."""
    points = [[point(b, *corner) for corner in ring] for ring in rings]
    loops = [points[0][::-1], points[-1]]
    loops += [[low[i - 1], low[i], high[i], high[i - 1]] for low, high in pairwise(points) for i in range(len(low))]
    f = b.file
    faces = [f.createIfcFace([f.createIfcFaceOuterBound(f.createIfcPolyLoop(loop), True)]) for loop in loops]
    return f.createIfcFacetedBrep(f.createIfcClosedShell(faces))


def clipped(b, solid, at, normal):
    """Less all that is on the side to which the normal points."""
    plane = b.file.createIfcPlane(axes(b, at, normal, (0, 1, 0)))
    return b.file.createIfcBooleanClippingResult("DIFFERENCE", solid, b.file.createIfcHalfSpaceSolid(plane, False))


def mapped(b, items, at=(0, 0, 0), y=(0, 1, 0), scale=1.0):
    f = b.file
    context = f.by_type("IfcGeometricRepresentationContext")[0]
    source = f.createIfcRepresentationMap(axes(b), f.createIfcShapeRepresentation(context, "Body", "SweptSolid", items))
    x, z = direction(b, 1, 0, 0), direction(b, 0, 0, 1)
    return f.createIfcMappedItem(
        source, f.createIfcCartesianTransformationOperator3D(x, direction(b, *y), point(b, *at), scale, z)
    )


def by_axis(b, ifc_class, name, start, end):
    """A member with an axis and no body."""
    member = b.element(ifc_class, name, [b.file.createIfcPolyline([point(b, *start), point(b, *end)])])
    shape = member.Representation.Representations[0]
    shape.RepresentationIdentifier, shape.RepresentationType = "Axis", "Curve3D"
    return member


def layered(b, element, layers):
    """`layers` are pairs of a material's name and a thickness."""
    f = b.file
    made = f.createIfcMaterialLayerSet([f.createIfcMaterialLayer(f.createIfcMaterial(name), t) for name, t in layers])
    f.createIfcRelAssociatesMaterial("0" * 22, RelatedObjects=[element], RelatingMaterial=made)


def bars(b, lines, diameter):
    """One IfcReinforcingBar that stands for all the lines."""
    curves = [b.file.createIfcPolyline([point(b, *p) for p in line]) for line in lines]
    solids = [b.file.createIfcSweptDiskSolid(curve, diameter / 2) for curve in curves]
    return b.element("IfcReinforcingBar", "Bar", solids, material="B500B", NominalDiameter=diameter)
