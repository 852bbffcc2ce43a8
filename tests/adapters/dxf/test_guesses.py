import pytest

from kit.drawings import GIVEN, corners, drawing, floor, model_of, reading, ring
from loadpath.adapters.dxf.names import role_of
from loadpath.checks.errors import InputError
from loadpath.geometry.elements import Column, Footing, Slab

NAMES = {
    "column": "Column|S-COLS|COLMN|COLU|1st floor columns|Cột|KC_COT|КЖ_Колонны|框架柱|xref$0$S-COLS-PATT",
    "slab": "Slab|S-SLAB-EDGE|RCSlab|Sàn|Плита перекрытия|楼板",
    "opening": "Opening|S-SLAB-OPNG|Stair void|Lỗ mở sàn|Отверстия в плите|板洞",
    "wall": "ShearWall|Foundation wall|Vách|Стены|剪力墙",
    "beam": "S-BEAM|Foundation beam|Dầm|Giằng móng|Балки|基础梁",
    "footing": "RCFooting|Column footing|Pile cap|Móng|Đài cọc|Фундаментная плита|平面(基础)|承台",
    "pile": "Piles|Cọc|Сваи|桩",
    "drop": "Drop panel|Column head|Mũ cột|Капители|柱帽",
    None: "0|S-COLS-GRID|S-COLS-IDEN|Column above|PCFooting|Slab rebar|Cốt thép|Bê tông lót móng|Оси колонн|立面(基础)"
    "|柱标注|桥梁|Colour|Wall opening|Floor finish|Sanitary",
}


@pytest.mark.parametrize("role", NAMES)
def test_roles_by_name(role):
    assert {name: role_of(name) for name in NAMES[role].split("|")} == dict.fromkeys(NAMES[role].split("|"), role)


@pytest.mark.parametrize("declared", [0, 1, 2, 4, 5, 6, 7])
@pytest.mark.parametrize(("unit", "k"), [("m", 1), ("cm", 100), ("mm", 1000)])
def test_a_metric_plan_has_its_true_size_whatever_the_header_says(declared, unit, k):
    doc, space = drawing(declared)
    floor(space, k=k)
    model, guesses = reading(doc)
    assert model.of(Slab)[0].plan.area == pytest.approx(196)
    honest = {4: "mm", 5: "cm", 6: "m"}.get(declared) == unit
    assert guesses.get("unit") == (None if honest else unit)
    assert any(doubt.kind == "drawing_unit" for doubt in model.of(Column)[0].doubts) != honest


def test_a_plan_that_is_truly_in_inches():
    doc, space = drawing(1)
    floor(space, k=40, size=0.45)  # 18 in columns at 20 ft
    model, guesses = reading(doc)
    assert (model.unit_m, "unit" in guesses) == (0.0254, False)


def test_two_units_that_fit_are_refused():
    doc, space = drawing(0)
    doc.header["$MEASUREMENT"] = 0
    floor(space, k=50, size=0.6)  # 30 at 300: centimetres or inches
    with pytest.raises(InputError, match=r"could be (cm|in) .* or (cm|in) .*unit = "):
        model_of(doc)
    assert model_of(doc, unit="cm").of(Column)[0].plan.area == pytest.approx(0.09)


def test_a_given_unit_that_is_absurd_is_refused():
    doc, space = drawing()
    floor(space, k=1000)
    with pytest.raises(InputError, match='unit = "mm"'):
        model_of(doc, unit="m")


def test_a_drawing_to_scale():
    doc, space = drawing(0)
    floor(space, k=20)
    with pytest.raises(InputError, match="drawn to a scale"):
        model_of(doc)
    assert model_of(doc, unit=0.05).of(Slab)[0].plan.area == pytest.approx(196)


def test_roles_by_shape():
    doc, space = drawing(0)
    floor(space, k=1000, slab="L1", column="L2")
    ring(space, "L3", corners(3000, 3000, 1000))
    ring(space, "L4", corners(6000, 6000, 42000, 29700))  # the frame of the sheet
    assert reading(doc)[1] == {"unit": "mm", "slab": ["L1"], "column": ["L2"], "opening": ["L3"]}


def test_footings_by_shape():
    doc, space = drawing()
    floor(space, slab=None, column="A", footing="B")
    assert reading(doc)[1] == {"column": ["A"], "footing": ["B"]}


def test_everything_on_layer_0():
    doc, space = drawing(0)
    floor(space, k=1000, slab="0", column="0")
    ring(space, "0", corners(3000, 3000, 2000))
    model = model_of(doc)
    assert (len(model.of(Column)), model.of(Slab)[0].plan.area) == (9, pytest.approx(192))


def test_two_layers_that_could_be_the_columns_are_refused():
    doc, space = drawing()
    floor(space, column="A")
    floor(space, x0=0.5, slab=None, column="B", size=0.3)
    with pytest.raises(InputError, match=r'"A", "B".*column = \["A"\]'):
        model_of(doc)


def test_a_drawing_of_something_else_gives_a_note():
    doc, space = drawing()
    for x in range(8):
        space.add_circle((5 * x, 0), 0.2)
    model = model_of(doc)
    assert model.elements == ()
    assert "No slab or footing was found" in model.notes[-1]


def test_guesses_are_notes_and_doubts_until_they_are_given():
    doc, space = drawing(1)
    floor(space, k=1000)
    floor(space, x0=30, k=1000, slab=None, footing="Footing")
    guessed, keys = reading(doc)
    assert all(element.doubts for element in guessed.elements)
    assert all(any(f"{key} = " in note for note in guessed.notes) for key in ("unit", "slab", "column", "footing"))

    again, more = reading(doc, **keys)
    assert more == {}
    assert (again.origin, again.storeys) == (guessed.origin, guessed.storeys)
    assert {(e.id, e.plan, e.z_min, e.z_max) for e in again.elements} == {
        (e.id, e.plan, e.z_min, e.z_max) for e in guessed.elements
    }
    assert not any(column.doubts for column in again.of(Column))
    assert all(element.doubts[0].kind == "drawing_sizes" for element in (*again.of(Slab), *again.of(Footing)))


def test_a_single_floor_has_no_doubt_but_the_height_of_its_columns():
    doc, space = drawing()
    floor(space)
    model = model_of(doc, **GIVEN, footing=["RCFooting"])
    assert not any(element.doubts for element in model.elements)
    assert "storey_height_m" in model.of(Column)[0].height_doubts[0].answer
    column = model_of(doc, **GIVEN, storey_height_m=4).of(Column)[0]
    assert (column.height, column.height_doubts) == (4, ())


@pytest.mark.parametrize(("listed", "doubted"), [(None, True), (["Holse"], True), ([], True), (["X*"], False)])
def test_a_layer_that_may_hold_openings_puts_the_slab_in_doubt(listed, doubted):
    doc, space = drawing()
    floor(space)
    ring(space, "X7", corners(7, 6, 1))
    assert bool(model_of(doc, **{**GIVEN, "opening": listed}).of(Slab)[0].doubts) == doubted


@pytest.mark.parametrize(
    ("layer", "role"),
    [
        ("Slab over basement", "slab"),
        ("Reinforced concrete columns", "column"),
        ("Slab cutouts", "opening"),
        ("Slab reinforcement", None),
        ("S-COLS-ABOV", None),
        ("Columns above L2", None),
        ("Planted columns", None),
        ("Beams over", None),
    ],
)
def test_words_that_look_alike(layer, role):
    assert role_of(layer) == role
