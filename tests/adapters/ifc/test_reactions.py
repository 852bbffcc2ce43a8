import ifcopenshell
import pytest
from pytest import approx

from kit.shared import shared
from kit.supplied import HEADER, Supplied, can_pass, forces
from loadpath.adapters.ifc.reactions import read_reactions


def analysis_model(*cases, at=(6000.0, 0.0, 0.0)):
    """One support, in mm and kN, with a reaction for each (attributes of the load group, force along Z)."""
    file = ifcopenshell.file(schema="IFC4")
    new = file.create_entity

    def rooted(kind, **attributes):
        return new(kind, GlobalId=ifcopenshell.guid.new(), **attributes)

    units = [
        new("IfcSIUnit", None, "LENGTHUNIT", "MILLI", "METRE"),
        new("IfcSIUnit", None, "FORCEUNIT", "KILO", "NEWTON"),
    ]
    rooted("IfcProject", UnitsInContext=new("IfcUnitAssignment", units))
    vertex = new("IfcTopologyRepresentation", Items=[new("IfcVertexPoint", new("IfcCartesianPoint", at))])
    support = rooted(
        "IfcStructuralPointConnection",
        Representation=new("IfcProductDefinitionShape", Representations=[vertex]),
        AppliedCondition=new("IfcBoundaryNodeCondition"),
    )
    for attributes, force in cases:
        load = new("IfcStructuralLoadSingleForce", ForceZ=force, MomentY=-2000.0)
        reaction = rooted("IfcStructuralPointReaction", AppliedLoad=load, GlobalOrLocal="GLOBAL_COORDS")
        rooted("IfcRelConnectsStructuralActivity", RelatingElement=support, RelatedStructuralActivity=reaction)
        group = rooted("IfcStructuralResultGroup", ResultForLoadGroup=rooted("IfcStructuralLoadGroup", **attributes))
        rooted("IfcRelAssignsToGroup", RelatedObjects=[reaction], RelatingGroup=group)
    return file


DEAD = ({"Name": "G", "PredefinedType": "LOAD_CASE", "ActionType": "PERMANENT_G"}, 500.0)
LIVE = ({"Name": "Q", "PredefinedType": "LOAD_CASE", "ActionSource": "LIVE_LOAD_Q"}, 200.0)
SNOW = ({"Name": "W", "PredefinedType": "LOAD_CASE", "ActionSource": "SNOW_S"}, 50.0)
SERVICE = ({"Name": "SLS1", "PredefinedType": "LOAD_COMBINATION"}, 650.0)


def on_pad(tmp_path, file, text="", **keys):
    return Supplied(tmp_path, text, ifc_file=file, **keys).footing("FB")[0].actions


@pytest.mark.long
def test_the_portal_frame_has_two_reactions_in_pound_force():
    reactions, notes = read_reactions(ifcopenshell.open(shared("models/portal_frame_reactions.ifc")))
    assert [reaction.xyz for reaction in reactions] == [(0, 0, 0), approx((192 * 0.0254, 0, 0))]
    # The beam carries 100 lbf/in over its last 96 in, so the load stands 144 in from the first support.
    load = 9600 * 4.44822e-3
    assert sum(r.forces.N for r in reactions) == approx(load, rel=1e-5)
    assert sum(r.forces.acting_at(*r.xyz).My for r in reactions) == approx(load * 144 * 0.0254, rel=1e-3)
    assert reactions[0].forces.Hx < 0 < reactions[1].forces.Hx  # the feet spread
    assert "4 displacements" in notes[0] and reactions[0].role is None


@pytest.mark.parametrize("cases, expected", [((DEAD, LIVE), (700, 0, 4, 0, 0)), ((SERVICE,), (650, 0, 2, 0, 0))])
def test_reactions_load_the_footing_under_them(tmp_path, cases, expected):
    assert forces(on_pad(tmp_path, analysis_model(*cases)).of("sls")[0]) == approx(expected)


def test_a_case_of_unknown_state_is_a_doubt_until_the_project_settles_it(tmp_path):
    file = analysis_model(DEAD, LIVE, SNOW)
    assert '"W"' in str(on_pad(tmp_path, file).provenance.doubts[0])
    assert can_pass(on_pad(tmp_path, file, states={"W": "ignore"}))
    assert not can_pass(on_pad(tmp_path, analysis_model(SNOW)))


def test_the_table_and_the_project_come_first(tmp_path):
    file = analysis_model(SERVICE)
    assert on_pad(tmp_path, file, HEADER + "B,footing,S,sls,900,0,0,0,0").rows[0].N_kN == 900
    assert on_pad(tmp_path, file, model_reactions=False).of("sls")[0].N_kN == 200


def test_a_reaction_under_nothing_or_without_a_support_is_reported(tmp_path):
    file = analysis_model(SERVICE, DEAD, at=(90000.0, 0.0, 0.0))
    file.remove(file.by_type("IfcRelConnectsStructuralActivity")[1])
    notes = " ".join(Supplied(tmp_path, "", ifc_file=file).findings.notes)
    assert "cannot be read" in notes and "were not used" in notes
