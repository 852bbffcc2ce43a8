import pytest

from kit.drawings import GIVEN, corners, drawing, floor, in_world, model_of, ring, text
from loadpath.checks.errors import InputError
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Column, Footing, Slab

KEYS = {**GIVEN, "footing": ["Footing"], "footing_thickness_mm": 600}
FOUNDATION = {"name": "Foundation", "level_m": -2}
TYPICAL = {"name": "Typical", "level_m": 3.5, "repeat": 2, "storey_height_m": 3}
ROOF = {"name": "Roof", "level_m": 9.5, "slab_thickness_mm": 180}


@pytest.fixture
def doc():
    doc, space = drawing()
    floor(space, slab=None, footing="Footing")
    floor(space, x0=30)
    floor(space, x0=60, size=0.3)
    for x, title in ((0, "FOUNDATION PLAN"), (30, "TYPICAL FLOOR PLAN"), (60, "ROOF PLAN")):
        text(space, title, x + 3, -4, height=0.5)
    return doc


def test_plans_side_by_side_do_not_load_each_other(doc):
    structure = assemble(model_of(doc, **KEYS))
    assert {storey.name for storey in structure.model.storeys} == {"FOUNDATION PLAN", "TYPICAL FLOOR PLAN", "ROOF PLAN"}
    assert (len(structure.floors), len(structure.joints)) == (2, 18)
    assert all(joint.above is None and not structure.seats[joint.column.id] for joint in structure.joints)
    assert all(column.height_doubts[-1].kind == "unstacked_plans" for column in structure.model.of(Column))


@pytest.mark.parametrize("by", ["title", "at", "base", "window"])
def test_stacked_plans_carry_each_other_to_the_footings(doc, by):
    def placed(plan, x):
        return {
            **plan,
            **{"title": {}, "at": {"at": [x + 5, 5]}, "base": {"base": [x, 0]}}.get(
                by, {"window": [x - 2, -2, x + 14, 14]}
            ),
        }

    model = model_of(doc, **KEYS, plans=[placed(ROOF, 60), placed(FOUNDATION, 0), placed(TYPICAL, 30)])
    structure = assemble(model)
    assert [(s.name, s.level, s.drawn_offset) for s in model.storeys] == [
        ("Foundation", -1.4, (0, 0)),
        ("Typical 1", 3.5, pytest.approx((30, 0))),
        ("Typical 2", 6.5, pytest.approx((30, 0))),
        ("Roof", 9.5, pytest.approx((60, 0))),
    ]
    assert [slab.thickness for slab in model.of(Slab)] == [0.22, 0.22, 0.18]
    assert len(structure.joints) == 27
    for joint in structure.joints[-9:]:
        path = [joint.column]
        while isinstance(path[-1], Column):
            path += structure.seats[path[-1].id]
        assert [(e.z_min, e.z_max) for e in path] == [(6.5, 9.5), (3.5, 6.5), (-1.4, 3.5), (-2, -1.4)]
        assert isinstance(path[-1], Footing)
    assert not any(element.doubts or element.height_doubts for element in model.elements)
    assert len({item.id for item in (*model.elements, *model.skipped)}) == 9 + 3 + 27 + 9
    assert {s.same_as for s in model.skipped} == {c.id for c in model.of(Column) if c.storey == "Typical 1"}
    assert in_world(model, model.of(Slab)[-1]).bounds == pytest.approx((-1, -1, 13, 13))


def test_plans_drawn_over_each_other_are_told_by_their_layers():
    doc, space = drawing()
    floor(space, slab="L1 slab")
    floor(space, slab="L2 slab", column=None)
    plans = [{"name": f"L{n}", "layers": [f"L{n} *", "Column"], "level_m": 3 * n} for n in (1, 2)]
    assert len(assemble(model_of(doc, plans=plans)).joints) == 18


def test_floors_on_layers_of_their_own_are_not_silently_one():
    doc, space = drawing()
    floor(space, slab="L1 slab")
    floor(space, slab="L2 slab", column=None)
    [slab] = assemble(model_of(doc, **{**GIVEN, "slab": ["L* slab"]})).model.of(Slab)
    assert "another floor" in str(slab.doubts[0])


@pytest.mark.parametrize("elevation", [0, 3])
def test_the_same_slab_at_another_elevation_is_no_plain_duplicate(elevation):
    doc, space = drawing()
    floor(space)
    ring(space, "Slab", corners(6, 6, 14), elevation=elevation)
    [slab] = assemble(model_of(doc, **GIVEN)).model.of(Slab)
    assert bool(slab.doubts) == bool(elevation)


def test_a_slab_and_its_footings_on_one_plan():
    doc, space = drawing()
    floor(space, footing="Footing")
    structure = assemble(model_of(doc, **KEYS, footing_level_m=98, storey_height_m=4))
    assert len(structure.joints) == 9
    assert all(isinstance(structure.seats[joint.column.id][0], Footing) for joint in structure.joints)
    assert structure.floors[0].level == pytest.approx(102.6)


def test_a_setback_that_could_stand_anywhere_needs_a_base():
    doc, space = drawing()
    floor(space)
    ring(space, "Slab", corners(33, 3, 8))
    for x, y in corners(33, 3, 6):
        ring(space, "Column", corners(x, y, 0.4))
    plans = [{"name": "Low", "at": [0, 0], "level_m": 3}, {"name": "High", "at": [30, 0], "level_m": 6}]
    with pytest.raises(InputError, match="Give base"):
        model_of(doc, plans=plans)
    model = model_of(doc, plans=[{**plans[0], "base": [6, 6]}, {**plans[1], "base": [30, 0]}])
    assert in_world(model, model.of(Slab)[1]).bounds == pytest.approx((5, 5, 13, 13))


@pytest.mark.parametrize(
    ("plans", "said"),
    [
        ([{"name": "Attic"}], "Give at"),
        ([{"name": "Attic", "at": [30000, 0]}], "from the nearest plan"),
        ([{"name": "Attic", "window": [0, 50, 9, 59]}], "holds nothing"),
        ([{**TYPICAL, "storey_height_m": None}], "Give storey_height_m"),
        ([TYPICAL, {**ROOF, "level_m": 6.5}], "runs into"),
        ([{**FOUNDATION, "repeat": 2}], "cannot repeat"),
        ([{**FOUNDATION, "level_m": 20}, ROOF], "above every floor"),
    ],
)
def test_plans_that_cannot_be_placed_are_refused(doc, plans, said):
    with pytest.raises(InputError, match=said):
        model_of(doc, **KEYS, plans=plans)


@pytest.mark.parametrize("words", ["PLANTED", "C9 (above only)", "Cột cấy", "梁上柱"])
def test_a_column_that_a_text_puts_on_the_slab_does_not_carry_it(words):
    doc, space = drawing()
    floor(space)
    planted = ring(space, "Column", corners(3, 3, 0.3)).dxf.handle
    text(space, words, 3.3, 3.3)
    model = model_of(doc, **GIVEN)
    assert len(assemble(model).joints) == 9
    assert [skipped.id for skipped in model.skipped] == [planted]
    assert [(load.plan.area, load.z_min) for load in model.unweighed] == [pytest.approx((0.09, 3.0))]


def test_a_column_without_a_footing_among_columns_on_footings_is_a_doubtful_support():
    doc, space = drawing()
    floor(space, footing="Footing")
    assert model_of(doc, **KEYS).of(Slab)[0].doubts == ()
    ring(space, "Column", corners(3, 3, 0.3))
    assert "has no footing" in str(model_of(doc, **KEYS).of(Slab)[0].doubts[0])
