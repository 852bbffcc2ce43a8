import pytest
from shapely import box

from kit.elements import column, slab
from loadpath.checks.doubts import CONCRETE_GRADE
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.selections import selection_findings
from loadpath.geometry.elements import Material
from loadpath.geometry.model import Model, Skipped
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project

PLAN = box(0, 0, 6, 6)


@pytest.mark.parametrize(
    ("given", "grade", "source"),
    [
        (4, "B40", "override"),
        (3, "B35", "property set"),
        (2, "B30", "project file"),
        (1, "B20", "model"),
        (0, "C25/30", "default"),
    ],
)
def test_precedence(given, grade, source):
    material = Material("", "concrete", "B20" if given >= 1 else None)
    element = slab("S", PLAN, storey="Level 1", material=material, own_inputs={"concrete": "B35"} if given >= 3 else {})
    section = {"concrete": "B30"} if given >= 2 else {}
    overrides = [{"select": "S", "concrete": "B60"}, {"select": "level *", "concrete": "B40"}] if given >= 4 else []
    inputs = inputs_of(read_project({"slab": section, "override": overrides}), element)
    assert (inputs.concrete().name, inputs.used[0].source) == (grade, source)


def inputs_of(project, element, at=None):
    return settings_of(project).inputs_of(element, at)


def test_a_column_speaks_for_the_slab_at_its_joint_but_keeps_its_own_grade():
    keys = {"select": "C", "d_mm": 150, "concrete": "B60", "slab_rho_percent": 1.4}
    project = read_project({"slab": {"d_mm": 190, "concrete": "B25"}, "override": [keys]})
    inputs = inputs_of(project, slab("S", PLAN), at=column("C", 3, 3))
    assert [inputs.get(key) for key in ("d_mm", "concrete", "rho_percent")] == [150, "B25", 1.4]


def test_a_cover_from_a_higher_source_wins_over_a_depth():
    project = read_project({"slab": {"d_mm": 190}, "override": [{"select": "S", "cover_mm": 50, "bar_mm": 20}]})
    assert inputs_of(project, slab("S", PLAN)).effective_depth_mm(220, 25, 16, CONCRETE_GRADE) == 150
    assert inputs_of(project, slab("T", PLAN)).effective_depth_mm(220, 25, 16, CONCRETE_GRADE) == 190
    with pytest.raises(OutsideMethod, match="does not fit"):
        inputs_of(project, slab("T", PLAN)).effective_depth_mm(180, 25, 16, CONCRETE_GRADE)


def test_an_override_on_a_duplicate_reaches_the_kept_element_and_an_idle_one_is_told():
    kept = column("C", 3, 3)
    model = Model((kept,), (Skipped("twin", "same place", same_as="C"),))
    project = read_project({"override": [{"select": "twin", "d_mm": 150}, {"select": "typo", "d_mm": 100}]})
    assert settings_of(project).following_duplicates(model).inputs_of(kept).get("d_mm") == 150
    (note,) = selection_findings(settings_of(project), Model((kept, column("twin", 3, 3)))).notes
    assert '"typo" matches no element' in note


def test_a_floor_load_that_selects_no_slab_is_told():
    model = Model((column("C", 3, 3), slab("S", PLAN)))
    project = read_project({"override": [{"select": "C", "live_kPa": 7.5}, {"select": "S", "live_kPa": 7.5}]})
    assert selection_findings(settings_of(project), model).notes == [
        '[[override]] select = "C" matches no slab, so its live_kPa was not applied.'
    ]
