"""Selectors that go astray, and the selectors of answers."""

import random
from functools import partial

import pytest
from shapely import box

from kit.elements import column, slab
from kit.questions import assert_settled, kinds, results_of
from kit.runs import GIVEN
from loadpath.checks.near_misses import near_miss
from loadpath.checks.selectors import Selectors, selects
from loadpath.geometry.model import Model

FLOOR = [
    slab("S", box(-0.5, -0.5, 10.5, 10.5), thickness=0.24, name="Floor", storey="Level 1"),
    *(column(f"{x}/{y}", 5 * x, 5 * y, name=f"C{x}{y}") for x in range(3) for y in range(3)),
]
NAMES = ["Floor", "Level 1", "Level 2", "Block A roof", "Basic Wall:STB 200:4711", "Décke", "C11", "S1", "Колонна К1"]
run = partial(results_of, FLOOR)


def project(select, **keys):
    override = {"select": select, "live_kPa": 10.0, **keys}
    return {"codes": {"punching": ["EC2"], "members": []}, "slab": GIVEN, "override": [override]}


def test_a_misspelt_selector_holds_back_the_pass_that_it_would_have_taken_away():
    question, before, after = assert_settled("misspelt_selector", run, project("Flor"))
    assert (before.exit_status, question.elements) == (3, ("S",))
    assert all(kinds(result) == {"misspelt_selector"} for result in before.results)
    assert after.exit_status == 1
    assert [r.utilisation for r in after.results] == [r.utilisation for r in run(project("Floor")).results]


@pytest.mark.parametrize("given", [project("Level 7"), project("C11"), project("Floor", kind="beam")])
def test_one_that_may_mean_several_things_has_no_answer(given):
    mended = {"other_models": [given["override"][0]["select"]]}
    _, _, after = assert_settled("stray_selector", run, given, mended)
    assert after.exit_status == 0


def test_one_for_another_model_stays_a_note():
    results = run(project("Archive"))
    assert (results.exit_status, results.questions) == (0, ())
    assert "Archive" in results.notes[0]


@pytest.mark.parametrize(
    ("selector", "name", "certain"),
    [
        ("Flor", "Floor", True),
        ("Folor*", "Floor", True),
        ("Level1", "Level 1", True),
        ("level 02", "Level 2", True),
        ("Levle 2", "Level 2", True),
        ("Decke", "Décke", True),
        ("С11", "C11", True),  # typed on a Cyrillic keyboard
        ("C-11", "C11", True),
        ("Basic Wall:STB 200", "Basic Wall:STB 200:4711", True),
        ("Basic Wal:STB*", "Basic Wall:STB 200:4711", True),
        ("Колона К1", "Колонна К1", True),
        ("Basic Wall:STB 300*", "Basic Wall:STB 200:4711", False),
        ("Block B*", "Block A roof", False),
        ("Level 14", "Level 1", False),
        ("S2", "S1", False),
    ],
)
def test_near_misses(selector, name, certain):
    assert near_miss(selector, NAMES) == ((name,), certain)


@pytest.mark.parametrize("selector", ["Archive", "Berth*", "Plant room*", "W1", "Tower B - Level 14", "*", "?"])
def test_what_is_like_no_name(selector):
    assert near_miss(selector, NAMES) is None


@pytest.mark.parametrize("seed", range(20))
def test_the_selectors_of_an_answer_pick_its_elements_and_no_other(seed):
    rng = random.Random(seed)
    types = ["Rect:300:", "Rect:3000:", "Round ", "C", "Odd [x]", "*", ""]
    elements = [
        column(f"id{n}", n, 0, name=rng.choice(types) + rng.choice(["", str(n)]), storey=rng.choice("AB"))
        for n in range(40)
    ]
    stems = rng.sample(types, 2)
    wanted = {e.id for e in elements if e.name.startswith(tuple(stems)) or rng.random() < 0.1}
    selectors = Selectors(Model(tuple(elements)), "column").exactly(wanted)
    assert {e.id for e in elements if any(selects(select, e) for select in selectors)} == wanted


def test_an_answer_names_a_type_where_it_can():
    elements = [column(f"id{n}", n, 0, name=f"Column:{300 + 100 * (n % 2)}:57{n}") for n in range(20)]
    assert Selectors(Model(tuple(elements)), "column").exactly([e.id for e in elements[::2]]) == ["Column:300:*"]
