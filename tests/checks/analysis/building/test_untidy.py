"""Whatever is drawn, the model is built, balances, and loses no weight without saying so."""

from dataclasses import replace

import numpy as np
import pytest
from shapely import LineString, Point, box

from kit.buildings import BUILDINGS, ifc_of
from kit.elements import beam, column, footing, slab, wall
from kit.fem import model_of
from kit.shared import shared
from loadpath.geometry.elements import Material
from loadpath.run import prepare

MATERIALS = [Material("", "concrete")] * 3 + [Material("", "steel"), Material("", "masonry")]
MATERIALS.append(Material("", "concrete", precast=True))


def assert_accounted_for(building):
    model = building.model
    lost = {element for flaw in model.flaws if flaw.kind == "loose" for element in flaw.elements}
    lost |= {element for element, floor in model.lying.items() if floor.slabs[0] in lost}
    expected = sum(weight for element, weight in model.weights.items() if element not in lost)
    for element, rests in model.resting.items():
        grounded = [rest for rest in rests if rest.carrier not in model.parts and rest.carrier not in model.lying]
        expected -= model.weights[element] * sum(rest.share for rest in grounded)
    held = building.solution.held[0, :, 2].sum()
    assert building.carried_kN + held == pytest.approx(expected, rel=1e-6, abs=1e-6)
    assert abs(held) < 1e-6 or building.flawed("mechanism")


def jumble(seed):
    """Two storeys whose members miss each other by the slips that real models have."""
    random = np.random.default_rng(seed)

    def off(value):
        return value + random.choice([0, 0, 0, 0.004, -0.02, 0.05, -0.1, 0.2])

    def made():
        return {"material": MATERIALS[random.integers(len(MATERIALS))]}

    corners = [(0, 0), (4, 0), (4, 3), (0, 3)]
    elements = [footing(f"F{x}{y}", off(x), off(y), (1, 1)) for x, y in corners if random.random() < 0.5]
    for top in (3, 6):
        elements.append(slab(f"L{top}", box(off(-0.2), off(-0.2), 2, off(3.2)), off(top), 0.2))
        elements.append(slab(f"R{top}", box(off(2), off(-0.2), off(4.2), off(3.2)), off(top), 0.25))
        for i, (x, y) in enumerate(corners):
            start, end = (off(x), off(y)), tuple(map(off, corners[i - 1]))
            z, kind = (off(top - 3), off(top - 0.2)), random.integers(4)
            elements.append(column(f"C{top}{i}", off(x), off(y), z=z, **made()))
            if kind == 0:
                elements.append(beam(f"B{top}{i}", start, end, top=off(top), **made()))
            elif kind < 3:
                elements.append(wall(f"W{top}{i}", start, end, z=z, load_bearing=bool(kind == 1), **made()))
    return elements


@pytest.mark.parametrize("seed", range(8))
def test_a_jumble_balances_whole_and_in_stages(seed):
    building = model_of(jumble(seed), 1.0)
    assert_accounted_for(building)
    staged = building.model.staged_self_weight([floor.level for floor in building.structure.floors])
    assert np.abs(staged.imbalance).max() < 1e-6


def ring(axis):
    return replace(wall("W", (0, 0), (1, 0)), axis=axis, plan=axis.buffer(0.1, cap_style="flat"))


@pytest.mark.parametrize(
    "elements",
    [
        [],
        [footing("F", 0, 0)],
        [slab("S", box(0, 0, 4, 4))],
        [beam("B", (0, 0), (4, 0))],
        [wall("P", (0, 0), (4, 0), load_bearing=False)],
        [column("stub", 0, 0, z=(-0.5, -0.1)), footing("F", 0, 0)],
        [column("C", 0, 0), slab("cap", box(-0.1, -0.1, 0.1, 0.1))],
        [ring(LineString(Point(0, 0).buffer(2, 6).exterior)), slab("S", Point(0, 0).buffer(2.1))],
        [ring(LineString([(0, 0), (3, 0), (3, 3)])), slab("S", box(0, 0, 3, 3))],
    ],
)
def test_next_to_nothing_is_still_a_model(elements):
    assert_accounted_for(model_of(elements))


@pytest.mark.long
@pytest.mark.parametrize("name", ["bonsai_raking_columns", "cypecad_waffle_slab", "split_level_basement"])
def test_a_real_model_stands(name):
    building = model_of(prepare(shared(f"models/{name}.ifc")).structure.model.elements, 1.0)
    assert_accounted_for(building)
    assert not building.flawed("mechanism") and not building.sagging


def test_a_file_in_millimetres_turned_and_6000_km_away_gives_the_same_forces():
    reactions = []
    for placing in ({"unit": "m"}, {"unit": "mm", "origin": (6e6, 6e6), "rotation_deg": 35.7}):
        elements = prepare(ifc_of(BUILDINGS["deep-beam"], **placing).file).structure.model.elements
        building = model_of(elements)
        reactions.append({e.name: building.reaction(e.id)[2:] for e in building.model.supports})
    for name, (N, Mx, My, _) in reactions[0].items():
        far = reactions[1][name]
        assert (far[0], np.hypot(*far[1:3])) == pytest.approx((N, np.hypot(Mx, My)), rel=1e-4)
