"""A member with no body is rebuilt where the file says enough. Any other is at least placed."""

import pytest
from pytest import approx
from shapely import Point

from kit.ifc_solids import by_axis, extruded, oblong, only, read
from kit.runs import small_floor
from loadpath.samples.ifc_builder import IfcBuilder


def sizes(beam):
    return beam.axis.length, beam.width, beam.z_min, beam.z_max


@pytest.mark.parametrize("name", ["Viga 0.20x0.60m", "UZ 20 x 60", "200x600mm"])
def test_a_concrete_beam_takes_the_size_in_its_name(name):
    b = IfcBuilder(rotation_deg=20)
    by_axis(b, "IfcBeam", name, (0, 0, 3), (4, 3, 3))
    assert sizes(only(b)) == approx((5, 0.2, 2.4, 3))
    assert [doubt.kind for doubt in only(b).doubts] == ["rebuilt_body"]


def test_a_material_profile_outranks_the_name_and_lies_by_its_cardinal_point():
    b = IfcBuilder()
    by_axis(b, "IfcBeam", "200x600", (0, 0, 3), (5, 0, 3))
    f, (relation,) = b.file, b.file.by_type("IfcRelAssociatesMaterial")
    profile = f.createIfcMaterialProfile(None, None, relation.RelatingMaterial, oblong(b, 0.3, 0.4))
    relation.RelatingMaterial = f.createIfcMaterialProfileSetUsage(
        f.createIfcMaterialProfileSet(None, None, [profile]), 2
    )
    assert sizes(only(b)) == approx((5, 0.3, 3, 3.4))


def test_a_beam_takes_the_section_of_another_of_its_type():
    b = IfcBuilder()
    bare, line = (by_axis(b, "IfcBeam", "B", (0, y, 3), (length, y, 3)) for y, length in ((4, 2), (0, 5)))
    whole = b.beam("Whole", (0, 0), (5, 0), 0.25, (2.5, 2.95))
    whole.Representation.Representations += line.Representation.Representations
    kind = b.file.createIfcBeamType("0" * 22, Name="Edge beam")
    b.file.createIfcRelDefinesByType("1" * 22, RelatedObjects=[bare, whole], RelatingType=kind)
    assert sizes(read(b).elements[0]) == approx((2, 0.25, 2.5, 2.95))


def test_a_beam_of_no_known_section_is_placed_by_its_axis():
    b = small_floor()
    by_axis(b, "IfcBeam", "B", (0, 0, 3), (5, 0, 3))
    (skipped,) = read(b).skipped
    assert skipped.unreadable and skipped.place.plan.bounds == approx((-1, -1, 6, 1))


def test_a_column_with_an_impossible_profile_is_placed_by_its_extrusion():
    b = small_floor()
    b.element("IfcColumn", "C", [extruded(b, oblong(b, -0.4, 0.4), 2.76, at=(2, 2, 0))])
    (skipped,) = read(b).skipped
    assert (*skipped.place.plan.bounds, skipped.place.z_min, skipped.place.z_max) == approx((1, 1, 3, 3, 0, 2.76))


def test_a_product_with_no_shape_at_all_is_anywhere_in_its_storey():
    b = small_floor()
    b.column("C", (2, 2), (0, 2.76)).Representation = None
    (skipped,) = read(b).skipped
    assert skipped.place.plan.contains(Point(10, 10)) and (skipped.place.z_min, skipped.place.z_max) == (0, 3)
