"""The real models against the reference geometry of their manifest."""

import json
import math
from collections import Counter
from functools import cache

import pytest
from pytest import approx

from kit.shared import shared
from loadpath.adapters.ifc.read import read_ifc
from loadpath.adapters.ifc.source import open_ifc
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.assembly.roles.decide import with_roles
from loadpath.geometry.elements import Column, Slab

pytestmark = pytest.mark.long

# The kinds are those that the notes on the models give.
KINDS = {
    "allplan_footing_rebar": {"footing": 1, "column": 2},
    "archicad_frame_shift_jis": {"slab": 4, "column": 8},
    "bonsai_raking_columns": {"column": 9, "footing": 4},
    "bridge_piers_tessellated": {"column": 7, "footing": 7},
    "cypecad_waffle_slab": {"slab": 13, "footing": 1},
    "etabs_analysis_building": {"slab": 0},
    "hhs_office_flat_slab": {"slab": 4, "column": 257},
    "polish_hall_pad_footings": {"footing": 39, "column": 28},
    "portal_frame_reactions": {"column": 0},
    "renga_house": {"column": 5},
    "revit_column_feet": {"column": 1, "wall": 1},
    "revit_house_pile_caps": {"footing": 19, "pile": 15, "slab": 3},
    "schependomlaan_structure": {"column": 32},
    "ship_lock_wall": {"quay_wall": 1},
    "spanish_frame_rotated": {"footing": 36, "slab": 10},
    "tekla_precast_hall": {"slab": 0},
}


@cache
def opened(name):
    source = open_ifc(shared(f"models/{name}.ifc"))
    return source.file, read_ifc(source)


@pytest.mark.parametrize("name", KINDS)
def test_everything_is_accounted_for_and_agrees_with_the_manifest(name):
    file, model = opened(name)
    reference = json.loads(shared("models/manifest.json").read_text())[f"{name}.ifc"]["elements"]
    parts = {part.id for part in model.set_aside}
    model = with_roles(model, {})
    ids = [item.id for item in (*model.elements, *model.skipped) if item.id not in parts]
    classes = ("IfcSlab", "IfcColumn", "IfcBeam", "IfcWall", "IfcFooting")
    assert sorted(ids) == sorted(product.GlobalId for kind in classes for product in file.by_type(kind))
    assert all("no body" in skipped.reason for skipped in model.skipped if skipped.unreadable)
    counts = Counter(element.kind for element in model.elements)
    assert {kind: counts[kind] for kind in KINDS[name]} == KINDS[name]
    for element in model.elements:
        if known := reference.get(element.id):
            centre = element.plan.centroid
            assert element.plan.area == approx(known["plan_area_m2"], rel=0.01)
            assert (element.z_min, element.z_max) == approx((known["z_min_m"], known["z_max_m"]), abs=0.005)
            assert math.dist((centre.x + model.origin[0], centre.y + model.origin[1]), known["centroid_xy_m"]) < 0.005


def test_the_waffle_panel_is_voided_and_its_heads_are_solid():
    slabs = opened("cypecad_waffle_slab")[1].of(Slab)
    assert [slab.name for slab in slabs if slab.voided] == ["Paño 1 (30 cm)"]


def test_shift_jis_names_are_read():
    model = opened("archicad_frame_shift_jis")[1]
    assert [storey.name for storey in model.storeys] == ["1階", "2階", "屋根"]
    assert {column.material.family for column in model.of(Column)} == {"concrete"}


@pytest.mark.parametrize(
    ("name", "on_ground", "unjoined"),
    [
        ("hhs_office_flat_slab", 1, 0),
        ("archicad_frame_shift_jis", 1, 0),
        ("bonsai_raking_columns", 1, 0),  # the part of the deck that lies between its ground beams
        ("cypecad_waffle_slab", 0, 0),
        ("schependomlaan_structure", 0, 0),
        ("spanish_frame_rotated", 3, 25),  # its columns pass through the ground slabs
    ],
)
def test_the_joints_of_the_manifest_are_found(name, on_ground, unjoined):
    structure = assemble(opened(name)[1])
    kept = {skipped.id: skipped.same_as for skipped in structure.model.skipped if skipped.same_as}
    listed = json.loads(shared("models/manifest.json").read_text())[f"{name}.ifc"]["joints"]
    pairs = {(joint.column.id, slab.id) for joint in structure.joints for slab in joint.floor.slabs}
    assert len({(kept.get(column, column), kept.get(slab, slab)) for column, slab in listed} - pairs) == unjoined
    assert sum(floor.on_ground for floor in structure.floors) == on_ground


def test_the_waffle_panels_are_one_floor_on_all_its_columns():
    structure = assemble(opened("cypecad_waffle_slab")[1])
    floor, _roof = structure.floors
    assert (len(floor.slabs), sum(joint.floor is floor for joint in structure.joints)) == (12, 12)


def test_the_pedestals_of_the_hall_stand_on_its_pads():
    structure = assemble(opened("polish_hall_pad_footings")[1])
    assert [structure.seats[column.id][0].kind for column in structure.model.of(Column)] == ["footing"] * 28
