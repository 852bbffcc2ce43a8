"""What each product is taken for, what it is made of, and what its properties say."""

import ifcopenshell.guid
import numpy as np
import pytest
from pytest import approx
from shapely import Point, box

from kit.ifc_solids import lofted, only, read, square
from loadpath.adapters.ifc.read import read_ifc
from loadpath.adapters.ifc.source import parse
from loadpath.geometry.assembly.roles.decide import with_roles
from loadpath.geometry.elements import Footing, Pile, QuayWall, Slab
from loadpath.samples.ifc_builder import IfcBuilder


@pytest.fixture
def b():
    return IfcBuilder()


def outcome(b):
    model = with_roles(read(b), {})
    return {e.name: e.kind for e in model.elements} | {s.name: s.reason for s in model.skipped}


def aggregate(b, whole, parts):
    b.file.createIfcRelAggregates(ifcopenshell.guid.new(), RelatingObject=whole, RelatedObjects=parts)


def test_pads_caps_piles_and_blinding_as_slabs(b):
    b.slab("Pad", box(-1, -1, 1, 1), 0, 0.4)
    b.slab("Lean", box(-1.1, -1.1, 1.1, 1.1), -0.4, 0.1, PredefinedType="BASESLAB")
    b.slab("Cap", box(4, -1, 6, 1), 0, 0.8, PredefinedType="BASESLAB")
    b.slab("P", Point(5, 0).buffer(0.3), -0.8, 6, PredefinedType="BASESLAB")
    b.column("C1", (0, 0), (0, 3))
    b.column("C2", (5, 0), (0, 3))
    roles = outcome(b)
    assert (roles["Cap"], roles["P"], roles["Lean"]) == ("footing", "pile", "blinding under a footing")
    assert roles["Pad"] == "footing"
    assert read(b).of(Pile)[0].width == approx(0.6)


def test_a_cap_with_its_piles_in_one_body(b):
    piles = [b.upright_solid(Point(x, 0).buffer(0.2), (-9, -0.7)) for x in (-0.6, 0.6)]
    b.element("IfcFooting", "F", [b.upright_solid(box(-1, -0.5, 1, 0.5), (-0.8, 0)), *piles], PredefinedType="PILE_CAP")
    model = read(b)
    (cap,) = model.of(Footing)
    assert (cap.z_min, cap.model_inputs, len(model.of(Pile))) == (-0.8, {"on_piles": True}, 2)


@pytest.mark.parametrize(("thickness", "kind"), [(0.6, "footing"), (0.15, "slab")])
def test_a_thick_lowest_plate_is_a_raft_and_a_thick_upper_one_is_not(b, thickness, kind):
    b.slab("Lowest", box(0, 0, 12, 12), 0, thickness)
    b.slab("Transfer", box(0, 0, 12, 12), 3, 0.8)
    b.column("C1", (6, 6), (0, 2.2))
    b.column("C2", (3, 3), (3, 6))
    assert (outcome(b)["Lowest"], outcome(b)["Transfer"]) == (kind, "slab")


def test_a_base_slab_over_footings_is_a_ground_slab(b):
    b.slab("Ground", box(0, 0, 12, 12), 0, 0.2, PredefinedType="BASESLAB")
    b.footing("F", (6, 6), (2, 2), (-1.5, -1))
    b.column("C", (6, 6), (-1, 3))
    (slab,) = read(b).of(Slab)
    assert slab.on_ground


def test_a_base_slab_on_basement_columns_is_suspended(b):
    b.slab("Podium", box(0, 0, 12, 12), 0, 0.3, PredefinedType="BASESLAB")
    b.column("C", (6, 6), (-3, -0.3))
    (slab,) = read(b).of(Slab)
    assert not slab.on_ground


def test_what_is_no_floor_is_skipped_but_a_drop_panel_is_kept(b):
    b.slab("Floor", box(0, 0, 12, 12), 3, 0.2)
    b.slab("Drop", box(5.6, 5.6, 6.4, 6.4), 2.8, 0.08)
    b.column("C", (6, 6), (0, 2.72), material="S355")
    b.slab("Screed", box(0, 0, 12, 12), 3.07, 0.07, material=None)
    b.slab("Landing", box(13, 0, 15, 2), 1.5, 0.2, PredefinedType="LANDING")
    b.slab("Deck", box(0, 0, 12, 12), 6, 0.2, material="CLT")
    b.slab("Bracket", box(6.2, 5.8, 6.6, 6.2), 1.5, 0.3)
    roles = outcome(b)
    assert [roles[name] for name in ("Floor", "Drop", "C")] == ["slab", "slab", "column"]
    for name, word in {"Screed": "finish", "Landing": "landing", "Deck": "timber", "Bracket": "corbel"}.items():
        assert word in roles[name]


def test_floorings_are_finishes_and_ceilings_are_not(b):
    b.slab("S", box(0, 0, 6, 6), 3, 0.2)
    b.prism("IfcCovering", "Tiles", box(0, 0, 3, 6), (3, 3.02), PredefinedType="FLOORING", material="Tiles")
    b.prism("IfcCovering", "Ceiling", box(0, 0, 6, 6), (2.5, 2.52), PredefinedType="CEILING")
    assert outcome(b) == {"S": "slab", "Tiles": "a floor finish or build-up on slab S"}


@pytest.mark.parametrize("order", [1, -1])
def test_only_the_concrete_layer_is_the_slab(b, order):
    f, slab = b.file, b.slab("S", box(0, 0, 6, 6), 3, 0.35, material=None)
    sizes = {"Screed": 0.07, "Concrete C30/37": 0.2, "Insulation": 0.08}
    layers = [f.createIfcMaterialLayer(f.createIfcMaterial(name), size) for name, size in sizes.items()]
    usage = f.createIfcMaterialLayerSetUsage(f.createIfcMaterialLayerSet(layers[::order]), "AXIS3", "POSITIVE", 0.0)
    f.createIfcRelAssociatesMaterial(ifcopenshell.guid.new(), RelatedObjects=[slab], RelatingMaterial=usage)
    element = only(b)
    assert (element.thickness, element.top, element.z_max, element.material.grade) == (0.2, 2.93, 3, "C30/37")
    assert sorted(finish.thickness for finish in read(b).finishes) == [0.07, 0.08]


def test_a_slab_modelled_as_parts(b):
    whole = b.slab("S", box(0, 0, 6, 6), 3, 0.3, material=None)
    whole.Representation = None
    core = b.prism("IfcBuildingElementPart", "", box(0, 0, 6, 6), (2.7, 2.95), material="Beton B25")
    aggregate(b, whole, [b.prism("IfcBuildingElementPart", "", box(0, 0, 6, 6), (2.95, 3), material="Estrich"), core])
    b.opening(whole, box(1, 1, 2, 2), (2, 4))
    slab = only(b)
    assert (slab.id, slab.thickness, slab.plan.area, slab.material.grade) == (whole.GlobalId, 0.25, approx(35), "B25")


def test_void_formers_mark_their_panel_only(b):
    b.slab("Panel", box(0, 0, 4, 4), 3, 0.3)
    b.slab("Head", box(4, 0, 6, 2), 3, 0.3)
    for x in range(4):
        b.prism("IfcBuildingElementProxy", "Casetón", box(x + 0.1, 1, x + 0.9, 1.8), (2.7, 2.95), material=None)
    assert [slab.voided for slab in read(b).of(Slab)] == [True, False]


def test_an_opening_that_is_cut_from_nothing_gives_a_doubt(b):
    b.slab("S", box(0, 0, 6, 6).difference(box(1, 1, 2, 2)), 3, 0.2)
    b.file.remove(b.file.by_type("IfcRelVoidsElement")[0])
    assert "not cut" in str(only(b).doubts[0])


def test_an_opening_with_no_shape_and_lightweight_concrete_give_doubts(b):
    b.slab("S", box(0, 0, 6, 6).difference(box(1, 1, 2, 2)), 3, 0.2, material="Lightweight concrete 30 MPa")
    b.file.by_type("IfcOpeningElement")[0].Representation = None
    light, opening = only(b).doubts
    assert (light.kind, opening.kind) == ("lightweight_concrete", "uncut_opening")


@pytest.mark.parametrize(
    ("name", "foot", "on_ground"),
    [("Slab on grade", -1, True), ("Slab on grade", -3, False), ("Slab on ground floor without screeding", -1, False)],
)
def test_a_name_puts_a_slab_on_the_ground_only_where_no_storey_is_under_it(b, name, foot, on_ground):
    b.slab(name, box(0, 0, 12, 12), 0, 0.2, material=None)
    b.column("C", (6, 6), (foot, 3))
    assert [slab.on_ground for slab in read(b).of(Slab)] == [on_ground]


def test_a_pedestal_named_as_a_footing_stays_a_column(b):
    b.footing("Pad", (0, 0), (3, 3), (-1, -0.4))
    b.column("Footing 1", (0, 0), (-0.4, 0), size=(1.2, 1.2))
    b.column("Footing 2", (9, 0), (-0.4, 0), size=(2, 2))
    assert outcome(b) == {"Pad": "footing", "Footing 1": "column", "Footing 2": "footing"}


def test_concrete_roofs_and_named_proxies_are_read(b):
    b.prism("IfcRoof", "R", box(0, 0, 6, 6), (3, 3.2))
    b.prism("IfcBuildingElementProxy", "Column 1", box(1, 1, 1.4, 1.4), (0, 3))
    b.prism("IfcBuildingElementProxy", "Column radiator", box(3, 1, 3.4, 1.4), (0, 2), material=None)
    assert outcome(b) == {"R": "slab", "Column 1": "column"}


def test_quay_walls_of_any_class_and_the_parts_of_one(b):
    whole = b.prism("IfcElementAssembly", "Quay", box(0, 0, 1, 1), (0, 1))
    whole.Representation = None
    block = b.prism("IfcBuildingElementProxy", "Block", box(0, 0, 10, 6), (-9, -6))
    aggregate(
        b, whole, [block, b.prism("IfcBuildingElementProxy", "Fender", box(0, -1, 1, 0), (0, 1), material="Rubber")]
    )
    b.wall("Shed", (0, 20), (10, 20), 0.2, (0, 3))
    model = read(b, is_quay=lambda id, name, storey, layer: name == "Quay")
    (wall,) = model.of(QuayWall)
    assert wall.aliases == (whole.GlobalId, "Quay")
    corners = wall.mesh.vertices[wall.mesh.faces]
    assert (wall.name, len(model.elements), model.skipped[0].unreadable) == ("Block", 2, False)
    assert sum(a @ np.cross(p, q) for a, p, q in corners) / 6 == approx(180)


def test_own_inputs_are_in_the_unit_of_their_key():
    b = IfcBuilder(unit="mm")
    f, slab = b.file, b.slab("S", box(0, 0, 6, 6), 3, 0.2)
    given = b.properties([slab], "Loadpath_Input", {"d_mm": 160, "concrete": "B25", "live_kPa": 2.5})
    given.HasProperties = [
        *given.HasProperties,
        f.createIfcPropertySingleValue("dead_kPa", None, f.createIfcPressureMeasure(1500.0)),
        f.createIfcPropertySingleValue("length_m", None, f.createIfcPositiveLengthMeasure(3200.0)),
        f.createIfcPropertySingleValue("bar_mm"),
    ]
    assert only(b).own_inputs == {"d_mm": 160, "concrete": "B25", "live_kPa": 2.5, "dead_kPa": 1.5, "length_m": 3.2}


def test_inputs_of_a_type_and_of_a_set_of_sets(b):
    f, slab = b.file, b.slab("S", box(0, 0, 6, 6), 3, 0.2)
    of_type = b.properties([slab], "Loadpath_Input", {"d_mm": 150, "concrete": "B25"})
    f.remove(of_type.DefinesOccurrence[0])
    kind = f.createIfcSlabType(ifcopenshell.guid.new(), HasPropertySets=[of_type], PredefinedType="FLOOR")
    f.createIfcRelDefinesByType(ifcopenshell.guid.new(), RelatedObjects=[slab], RelatingType=kind)
    own = b.properties([slab], "Loadpath_Input", {"d_mm": 160})
    text = f.to_string().replace(f",#{own.id()});", f",IFCPROPERTYSETDEFINITIONSET((#{own.id()})));")
    assert "DEFINITIONSET" in text
    assert read_ifc(parse(text.encode())).elements[0].own_inputs == {"d_mm": 160, "concrete": "B25"}


def test_standard_property_sets(b):
    f = b.file
    products = [
        b.slab("S", box(0, 0, 6, 6), 3, 0.2),
        b.column("C", (3, 3), (0, 2.8)),
        b.wall("W", (0, 0), (6, 0), 0.2, (0, 2.8)),
    ]
    general = b.properties(
        products, "Pset_ConcreteElementGeneral", {"StrengthClass": "C35/45", "CastingMethod": "PRECAST"}
    )
    cover = f.createIfcPropertySingleValue("ConcreteCover", None, f.createIfcPositiveLengthMeasure(0.03))
    general.HasProperties = [*general.HasProperties, cover]
    b.properties(products[2:], "Pset_WallCommon", {"LoadBearing": False})
    slab, column, wall = read(b).elements
    assert (slab.material.grade, slab.material.precast, slab.model_inputs) == ("C35/45", True, {"cover_mm": 30})
    assert (column.model_inputs, wall.load_bearing) == ({}, False)


@pytest.mark.parametrize("value", [30e6, 30.0])
def test_the_strength_of_a_material(b, value):
    f = b.file
    b.column("C", (0, 0), (0, 3), material="Mix 4")
    strength = f.createIfcPropertySingleValue("CompressiveStrength", None, f.createIfcPressureMeasure(value))
    f.createIfcMaterialProperties("Pset_MaterialConcrete", None, [strength], f.by_type("IfcMaterial")[0])
    assert only(b).material.grade == "30 MPa"


@pytest.mark.parametrize("name", ["C30", "B25", "Column C40", "M300"])
def test_a_mark_is_no_grade(b, name):
    b.column(name, (0, 0), (0, 3))
    assert only(b).material.grade is None


def test_a_name_does_not_outrank_the_material(b):
    b.slab("Slab under timber deck", box(0, 0, 6, 6), 3, 0.2)
    assert only(b).material.family == "concrete"


def test_products_that_share_a_global_id_get_ids_of_their_own(b):
    first, second = b.column("C1", (0, 0), (0, 3)), b.column("C2", (5, 0), (0, 3))
    second.GlobalId = first.GlobalId
    assert [e.id for e in read(b).elements] == [first.GlobalId, f"{first.GlobalId}#{second.id()}"]


def test_what_a_name_says_of_a_neighbour_is_not_said_of_the_element(b):
    b.slab("Slab under steel roof", box(0, 0, 8, 8), 3, 0.2, material=None)
    b.slab("Slab over foundation level", box(10, 0, 14, 4), 3, 0.2, material=None)
    b.footing("Pad for steel column", (0, 0), (2, 2), (-0.5, 0), material=None)
    elements = read(b).elements
    assert [e.kind for e in elements] == ["slab", "slab", "footing"]
    assert all(e.material.may_be_concrete for e in elements)


def test_landings_and_thick_finishes_by_name(b):
    b.slab("Floor", box(0, 0, 8, 8), 3, 0.22)
    b.slab("Floor finish", box(0, 0, 8, 8), 3.12, 0.12, material=None)
    b.slab("Half landing", box(8, 0, 10, 2.4), 1.5, 0.2)
    b.slab("Landing deck", box(20, 0, 40, 20), 3, 0.3)
    roles = outcome(b)
    assert (roles["Floor"], roles["Landing deck"], roles["Half landing"]) == ("slab", "slab", "a stair landing")
    assert "finish" in roles["Floor finish"]


def test_stairs_landings_and_light_floors_are_load(b):
    b.slab("Deck", box(0, 0, 4, 4), 3, 0.2, material="Timber")
    b.slab("L", box(8, 0, 10, 2), 1.5, 0.2, PredefinedType="LANDING")
    b.prism("IfcStairFlight", "Main", box(5, 0, 8, 1), (0, 1.5))
    b.prism("IfcRoof", "Flat", box(0, 0, 9, 9), (6, 6.2))  # of concrete, so it is a slab
    model = with_roles(read(b), {})
    roles = {e.name: model.role_of(e).role for e in model.whole.elements}
    assert roles == {"Deck": "load", "L": "load", "Main": "load", "Flat": "structural"}


@pytest.mark.parametrize("identifier", ["body", "BODY", "Model", None])
def test_a_body_under_another_spelling(b, identifier):
    b.slab("S", box(0, 0, 4, 4), 3, 0.2).Representation.Representations[0].RepresentationIdentifier = identifier
    assert only(b).plan.area == approx(16)


def test_the_parts_of_a_marine_facility_are_quay_walls():
    b = IfcBuilder(schema="IFC4X3")
    new = ifcopenshell.guid.new
    block = b.prism("IfcBuildingElementProxy", "Block", box(0, 0, 5, 4), (-8, 2))
    bollard = b.prism("IfcBuildingElementProxy", "Bollard", box(1, 1, 2, 2), (2, 3), material="Steel")
    shape = {"ObjectPlacement": block.ObjectPlacement, "Representation": block.Representation}
    b.file.createIfcMarinePart(new(), Name="Cope", PredefinedType="COPELEVEL", **shape)
    b.file.createIfcMarinePart(new(), Name="Basin", PredefinedType="WATERFIELD", **shape)
    for relation in b.file.by_type("IfcRelContainedInSpatialStructure"):
        assert bollard in relation.RelatedElements
        relation.RelatingStructure = b.file.createIfcMarineFacility(new())
    assert outcome(b) == {"Block": "quay_wall", "Cope": "quay_wall"}


def test_a_faceted_stair_is_placed_and_a_broken_one_is_unreadable(b):
    b.element("IfcStair", "Main", [lofted(b, square(2, 0, (5, 0)), square(2, 3, (8, 0)))])
    broken = b.prism("IfcStair", "Broken", box(0, 0, 1, 3), (0, 3))
    broken.Representation.Representations[0].Items[0].Depth = 0.0
    model = read(b)
    (stair,) = model.set_aside
    assert (*stair.plan.bounds, stair.z_min, stair.z_max) == approx((4, -1, 9, 1, 0, 3), abs=0.002)
    assert [(s.name, s.unreadable) for s in model.skipped] == [("Broken", True)]
