"""The weights of finishes, walls and stairs, each against a hand calculation."""

import random

import ifcopenshell.guid
import pytest
from pytest import approx
from shapely import Polygon, box

from loadpath.checks.analysis.given import given_of
from loadpath.checks.analysis.weights.layers import wall_face_kPa
from loadpath.geometry.elements import Wall
from loadpath.run import prepare
from loadpath.samples.ifc_builder import IfcBuilder

LOADS = {"dead_kPa": 1.0, "live_kPa": 2.0}
# Ten steps of 280 by 150 mm on a waist that is 200 mm deep, measured upright: 0.275 m² for each metre of going.
STEPS = [(0.28 * (n + across), 0.15 * (n + 1)) for n in range(10) for across in (0, 1)]
FLIGHT_KN = 2.8 * 1.2 * 0.275 * 25


def layered(b, product, **sizes):
    f = b.file
    layers = [f.createIfcMaterialLayer(f.createIfcMaterial(name), size) for name, size in sizes.items()]
    material = f.createIfcMaterialLayerSet(layers)
    f.createIfcRelAssociatesMaterial(ifcopenshell.guid.new(), RelatedObjects=[product], RelatingMaterial=material)


def frame(**how):
    """Floors S3 and S6 from x = -6 to 0, on columns."""
    b = IfcBuilder(**how)
    for z in (3, 6):
        b.slab(f"S{z}", box(-6, 0, 0, 6), z, 0.2)
    for x, y in ((-5.8, 0.2), (-5.8, 5.8), (-0.2, 0.2), (-0.2, 5.8)):
        b.column("C", (x, y), (0, 6))
    return b


def flight(b, name, x, y, z, sense=1):
    """It rises 1.5 m from (x, z), along x in that sense, and is 1.2 m wide from y."""
    outline = [(0, -0.2), *STEPS, (2.8, 1.3)]
    return b.run("IfcStairFlight", name, Polygon([(-x - sense * s, z + h) for s, h in outline]), (0, y), (0, y + 1.2))


def dog_leg(**how):
    b = frame(**how)
    flight(b, "Up", 0, 1.5, 3)
    b.slab("Half", box(2.8, 1.5, 4.0, 4.1), 4.5, 0.2, PredefinedType="LANDING")
    flight(b, "On", 2.8, 2.9, 4.5, -1)
    for y in (1.4, 4.2):
        b.wall("W", (0.5, y), (4.0, y), 0.2, (0, 6))
    return b


def weighed(b, **project):
    job = prepare(b.file, {"slab": LOADS, **project})
    return given_of(job.structure.model, job.settings)


def totals(given):
    found = {}
    for load in given.placed:
        dead, live = found.get(load.on.name, (0, 0))
        found[load.on.name] = dead + load.dead_kN, live + load.live_kN
    return found


def test_a_stair_hands_half_of_each_flight_to_its_floor_and_the_rest_to_the_landings_walls():
    given = weighed(dog_leg())
    found = totals(given)
    # A flight bears on the landing between its edge, for a half, and its middle, for 2.0 / 3.4 on the floor.
    for floor in ("S3", "S6"):
        assert 0.5 < found[floor][0] / (FLIGHT_KN + 3.36 * 1.0) < 2.0 / 3.4
    assert sum(dead for dead, _ in found.values()) == approx(2 * FLIGHT_KN + 3.12 * 5 + 9.84 * 1.0, rel=0.005)
    assert sum(live for _, live in found.values()) == approx(9.84 * 3.0, rel=0.005)
    assert not given.unweighed


@pytest.mark.parametrize("seed", range(3))
def test_turning_the_building_or_changing_its_unit_moves_no_load(seed):
    turned = dog_leg(rotation_deg=random.Random(seed).uniform(0, 360), unit="mm", origin=(5000, -300))
    found = totals(weighed(turned))
    assert found == {name: approx(loads, rel=0.02) for name, loads in totals(weighed(dog_leg())).items()}


def test_a_stair_takes_the_live_load_of_a_heavier_floor_or_its_own():
    def live(*overrides):
        return sum(load.live_kN for load in weighed(dog_leg(), override=list(overrides)).placed) / 9.84

    assert live({"select": "S?", "live_kPa": 5}) == approx(5, rel=0.005)
    assert live({"select": ["Up", "On", "Half"], "live_kPa": 2.5}) == approx(2.5, rel=0.005)


def test_what_is_allowed_for_or_ignored_is_not_weighed():
    assert not weighed(dog_leg(), loads={"allowed_for": ["stair *", "landing *"]}).placed
    assert not weighed(dog_leg(), override=[{"select": ["Up", "On", "Half"], "role": "ignored"}]).placed


def test_the_foot_of_a_stair_on_the_ground_loads_nothing():
    b = frame()
    flight(b, "Low", 5.6, 2, 0, -1)
    flight(b, "High", 2.8, 2, 1.5, -1)
    assert totals(weighed(b)) == {"S3": approx((FLIGHT_KN + 3.36, 3.36 * 3), rel=0.05)}


def test_a_ramp_and_a_timber_roof_span_between_what_they_touch():
    b = frame()
    b.wall("W", (4.1, 0), (4.1, 6), 0.2, (0, 6))
    b.slab("Roof", box(0, 0, 4, 6), 6, 0.2, material="Timber")
    b.run("IfcRamp", "Ramp", Polygon([(0, 2.8), (0, 3), (-4, 2.6), (-4, 2.4)]), (0, 2), (0, 4))
    found = totals(weighed(b))
    assert found["S6"] == approx((12 * (1.4 + 1), 12 * 2), rel=0.04)
    assert found["S3"] == approx((4 * (5 + 1), 4 * 2), rel=0.04)


def test_a_build_up_weighs_as_its_layers_and_a_ceiling_loads_the_slab_over_it():
    b = frame()
    layered(b, b.slab("X", box(-6, 0, 0, 3), 3.2, 0.2, material=None), Estrich=0.06, Luftschicht=0.04, EPS=0.1)
    b.slab("K", box(-5, 1, -1, 5), 5.4, 0.025, material="Plasterboard")
    assert totals(weighed(b)) == {"S3": approx((18 * (0.06 * 22 + 0.1 * 2), 0)), "S6": approx((16 * 0.025 * 12, 0))}


def test_a_wall_weighs_as_its_layers_less_its_window():
    b = frame()
    product = b.wall("W", (-5, 3), (-1, 3), 0.3, (3, 5.8), material=None)
    layered(b, product, Brick=0.1, Luftschicht=0.05, Insulation=0.15)
    b.opening(product, box(-4, 2.5, -2, 3.5), (4, 5.4))
    (wall,) = prepare(b.file).structure.model.of(Wall)
    assert wall_face_kPa(wall, 25) == approx((0.1 * 20 + 0.15 * 2) * (1 - 2 * 1.4 / (4 * 2.8)))


def test_a_curtain_wall_hangs_on_the_edges_of_the_floors():
    b = frame()
    b.prism("IfcCurtainWall", "G", box(0.1, 1, 0.125, 5), (3, 6), material="Glass")
    found = totals(weighed(b))
    assert found["S3"][0] + found["S6"][0] == approx(12 * 1.0, rel=0.01)


def test_a_proxy_is_weighed_where_it_is_of_concrete_or_is_given_the_role():
    b = frame()
    b.prism("IfcBuildingElementProxy", "Plinth", box(-5, 1, -3, 2), (3, 3.5))
    b.prism("IfcBuildingElementProxy", "Tank", box(-5, 3, -3, 5), (6, 7), material=None)
    assert totals(weighed(b)) == {"S3": approx((25, 0))}
    tank = {"select": "Tank", "role": "load", "weight_kPa": 10}
    assert totals(weighed(b, override=[tank]))["S6"] == approx((40, 0))
