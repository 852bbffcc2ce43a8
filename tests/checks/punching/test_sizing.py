"""Steel that is sized for punching, under given forces. The slab is of C30/37, with 25 mm of cover."""

import math
import re

import pytest
from shapely import box

from kit.elements import column, slab, wall
from kit.joints import FIELD, GivenLoads
from loadpath.checks.analysis.forces import SlabForces
from loadpath.checks.context import Context
from loadpath.checks.subjects import check_subjects
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model
from loadpath.project.inputs import settings_of
from loadpath.project.schema import Project

COLUMN, WALL = column("C", 0, 0), wall("W", (0, 0), (10, 0))
CORNER = [wall("W", (0.1, 0), (-10, 0)), wall("V", (0, -0.1), (0, -10))]


class JointsOnly(GivenLoads):
    def in_slab(self, slab, factors):
        return SlabForces()


def check(supports, force, h=0.24, code="EC2", outline=FIELD, required=True, override=(), **keys):
    project = {
        "codes": {"punching": [code]},
        "slab": {"concrete": "C30/37", "cover_mm": 25} | keys,
        "override": override,
    }
    project["design"] = {"reinforcement": "required" if required else "given"}
    forces = JointsOnly({one.id: [(force / len(supports), 0, 0)] for one in supports})
    structure = assemble(Model((slab("S", outline, thickness=h), *supports)))
    return check_subjects(Context(structure, settings_of(Project.model_validate(project)), forces), ["punching"])[0]


def concrete_kN(u_mm, d_mm, rho):
    return 0.12 * min(1 + math.sqrt(200 / d_mm), 2) * (100 * min(rho, 0.02) * 30) ** (1 / 3) * u_mm * d_mm / 1000


def test_slab_too_thin_for_links_gets_the_lightest_top_bars_that_do():
    # Ø16 under 25 mm of cover leave d = 139 mm. At 125 they carry 364 kN, and at 100 they carry 392 kN.
    result = check([COLUMN], 380, h=0.18)
    assert (result.status, "top bars of at least Ø16 at 100" in result.requires) == ("pass", True)
    assert result.utilisation == pytest.approx(380 / concrete_kN(1600 + 556 * math.pi, 139, 64 * math.pi / (100 * 139)))


def test_joint_fails_only_past_the_most_that_steel_can_give():
    # 1.5 times the concrete with 2 % of Ø25, which leave d = 190 mm. The face of this column carries 1,926 kN.
    big, most = [column("C", 0, 0, size=(0.6, 0.6))], 1.5 * concrete_kN(2400 + 760 * math.pi, 190, 0.02)
    enough, too_much = check(big, 0.99 * most), check(big, 1.03 * most)
    assert (enough.status, "top bars of at least" in enough.requires, "stirrups" in enough.requires) == ("pass", 1, 1)
    assert (too_much.status, too_much.values["best_utilisation"]) == ("fail", pytest.approx(1.03))


def test_top_bars_that_are_given_are_not_raised():
    assert check([COLUMN], 380, h=0.18, rho_percent=0.8).status == "fail"


@pytest.mark.parametrize(
    ("code", "supports", "force"),
    [
        ("EC2", [COLUMN], 1000),
        ("EC2", [WALL], 380),
        ("EC2", CORNER, 220),
        ("ACI318", [WALL], 400),
        ("SP63", [WALL], 450),
        ("SP63", CORNER, 450),
        ("EC2-2023", [WALL], 330),
    ],
)
def test_required_steel_passes_when_it_is_given_back(code, supports, force):
    sized = check(supports, force, code=code)
    keys = {key.removeprefix("required_"): value for key, value in sized.values.items() if "required_punching" in key}
    bar, spacing = map(float, re.findall(r"Ø(\d+) at (\d+)", sized.requires)[-1])
    bars = {"d_mm": 1000 * sized.values["d_m"], "support_mm2_per_m": 250 * math.pi * bar**2 / spacing}
    given = check(supports, force, code=code, required=False, override=[{"select": sized.element, **keys, **bars}])
    assert (sized.status, given.status, given.utilisation) == (
        "pass",
        "pass",
        pytest.approx(sized.utilisation, rel=1e-3),
    )
    assert check(supports, force, code=code, required=False, **bars).status == "fail"


def test_outer_perimeter_of_a_wall_end_is_open_where_the_wall_runs_on():
    values = check([WALL], 300).values
    last = (
        values["required_punching_first_mm"]
        + (values["required_punching_rows"] - 1) * values["required_punching_spacing_mm"]
    )
    assert values["outer_u_m"] * 1000 == pytest.approx(200 + 3 * 199 + math.pi * (last + 1.5 * 199))


def test_shear_steel_given_for_a_whole_slab_does_not_count_at_walls():
    studs = {"steel": "studs", "bar_mm": 12, "legs": 12, "rows": 9, "first_mm": 80, "spacing_mm": 100, "fy_MPa": 500}
    keys = {f"punching_{key}": value for key, value in studs.items()} | {"d_mm": 200, "rho_percent": 1.0}
    result = check([WALL], 300, required=False, **keys)
    assert result.utilisation == pytest.approx(1.35 * 300 / concrete_kN(800 + 400 * math.pi, 200, 0.01))


def test_close_columns_get_steel_round_both():
    result = check([COLUMN, column("D", 0.5, 0)], 850)
    assert (result.status, "round the 2 columns" in result.requires) == ("review", True)


def test_slight_uplift_needs_no_question_where_bottom_bars_are_sized():
    assert [check([COLUMN], force).status for force in (-50, -700)] == ["pass", "review"]


def test_corner_at_the_edge_of_a_slab_is_a_wall_that_runs_out():
    with pytest.raises(IndexError):
        check(CORNER, 200, outline=box(-10, -10, 10, 0.1))
