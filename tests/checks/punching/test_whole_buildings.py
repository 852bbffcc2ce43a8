"""Punching under the forces of the analysis: convergence, beams, inclined joints and walls that stand on slabs."""

from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from kit import questions
from kit.codes import factors_of
from kit.elements import beam, column, slab, wall
from kit.frames import Derived, flat_slabs
from kit.questions import kinds
from loadpath.checks.analysis.whole.wall_heads import WallHead
from loadpath.checks.punching.thrust import square_to_slab

SLAB = {"concrete": "C30/37", "cover_mm": 25, "bar_mm": 12, "rho_percent": 0.5, "dead_kPa": 4.0, "live_kPa": 0.0}


def floor(thickness=0.2, bays=(2, 2)):
    return flat_slabs(bays, span=5.0, footings=False, thickness=thickness)


def grid(depth, ways="XY", bays=(2, 2), width=0.25, **more):
    along_x = [beam(f"X{j}", (0, 5 * j), (5 * bays[0], 5 * j), width, depth, **more) for j in range(bays[1] + 1)]
    along_y = [beam(f"Y{i}", (5 * i, 0), (5 * i, 5 * bays[1]), width, depth, **more) for i in range(bays[0] + 1)]
    return along_x * ("X" in ways) + along_y * ("Y" in ways)


def analysed(elements, mesh_m):
    return Derived(elements, {"loads": {"mesh_m": mesh_m}, "slab": SLAB, "analysis": {"staged": False}})


def project(**keys):
    return {"codes": {"punching": ["EC2"], "members": [], "foundations": []}, "slab": SLAB | keys}


def punching(elements, keys):
    return {r.element: r for r in questions.results_of(elements, keys).results if r.check.endswith("punching")}


@pytest.mark.long
def test_force_at_a_wall_end_converges_and_holds_all_that_is_inside_the_perimeter():
    elements = [*(e for e in floor() if e.id != "C1-11"), wall("W", (4, 5), (7.5, 5), load_bearing=True)]

    def on(built, length):
        part = box(4, 4.9, 4 + length, 5.1)
        return built.loads.on_wall(built["W"], built.structure.floors[0], part, factors_of("EC2")).of("sls")[0].N_kN

    *usual, fine = (analysed(elements, mesh_m) for mesh_m in (1.0, 0.75, 0.5, 0.2))
    # The check asks for 1.5·d + h, and its perimeter holds 1.5·d.
    assert [on(built, 0.44) for built in usual] == pytest.approx([on(fine, 0.44)] * 3, rel=0.11)
    assert min(on(built, 0.44) for built in usual) > 0.97 * on(fine, 0.24)


@pytest.mark.parametrize("mesh_m", [1.5, 1.0, 0.4, 0.1])
def test_force_at_the_end_and_an_even_line_load_are_exact_on_any_mesh(mesh_m):
    s = np.linspace(0, 6, round(6 / mesh_m) + 1)
    forces = np.zeros((len(s), 5, 1))
    forces[:, 0] = 30 * mesh_m
    forces[[0, -1], 0] += np.array([[100], [400]]) - 15 * mesh_m
    head = WallHead(wall("W", (0, 0), (6, 0)), s, forces, 0.2, mesh_m)
    assert head.within(box(0, -0.1, 0.45, 0.1))[0, 0] == pytest.approx(100 + 30 * 0.45)


@pytest.mark.long
def test_share_of_a_slab_between_beams_converges():
    shares = [analysed([*floor(0.12), *grid(0.5)], mesh_m).service("C1-11").N_kN for mesh_m in (1.0, 0.5, 0.35, 0.2)]
    assert shares == pytest.approx([shares[-1]] * 4, rel=0.12)


def test_columns_that_overlap_do_not_both_take_the_whole_force():
    built = analysed([*floor(), column("D", 5, 5.25)], 0.75)
    total = sum(built.service(joint.column.id).N_kN for joint in built.structure.joints)
    assert total == pytest.approx(10.4**2 * 9, rel=0.01)


def test_slab_that_deep_beams_frame_sheds_what_it_cannot_carry():
    keys = project(dead_kPa=25.0) | {"codes": {"punching": ["EC2"], "members": ["EC2"], "foundations": []}}
    result = punching([*floor(0.1, (1, 1)), *grid(0.4, bays=(1, 1))], keys)["C1-00"]
    assert (result.status, result.utilisation, result.values["elastic_utilisation"] > 1) == ("pass", 1.0, True)


def test_beams_that_frame_a_slab_are_checked_for_nearly_all_of_the_reaction():
    built, factors = analysed([*floor(0.12), *grid(0.37)], 1.0), factors_of("EC2")
    reaction = built.loads.in_column(built["C1-11"], factors)[0].top.of("uls")[0].N_kN
    diagram = built.loads.in_beam(built["X1"], factors).diagrams[0]
    assert 4 * abs(diagram.V_kN[abs(diagram.s_m - 5) < 1]).max() > 0.85 * reaction


@pytest.mark.parametrize("framing", ["one way", "stubs", "shallow", "bands"])
def test_slab_that_spans_to_its_column_cannot_shed(framing):
    stubs = [beam("X", (4.3, 5), (5.7, 5), 0.25, 0.6), beam("Y", (5, 4.3), (5, 5.7), 0.25, 0.6)]
    beams = {"one way": grid(0.5, "X"), "stubs": stubs, "shallow": grid(0.2), "bands": grid(0.25, width=1.5)}[framing]
    result = punching([*floor(0.15), *beams], project(dead_kPa=25.0))["C1-11"]
    assert (result.status, "elastic_utilisation" in result.values) == ("fail", False)


def test_wall_that_stands_on_a_slab_punches_it_at_its_ends():
    # It is stiff, so the sagging slab holds it by its two ends, and it weighs 1.35·25·0.2·3·3 = 61 kN.
    results = questions.results_of(
        [*floor(bays=(1, 1)), wall("W", (1, 2.5), (4, 2.5), z=(3, 6), load_bearing=True)], project()
    ).results
    ends = [result for result in results if result.check == "wall_punching"]
    assert [(r.element, r.values["V_kN"] > 61 / 2, "slab_bottom_bars" in kinds(r)) for r in ends] == [
        ("W", True, True)
    ] * 2


def test_thrust_of_raking_columns_is_tied_and_reaches_no_other_result():
    def leaning(one):
        lean = 0.3 if one.section.centroid.x < 1 else -0.3
        return replace(one, lean=(-lean, 0.0))

    _, *columns = floor(bays=(1, 1))
    elements = [slab("S1", box(-2, -1, 7, 6), thickness=0.2), *map(leaning, columns)]
    keys = project(dead_kPa=20.0)
    before = questions.results_of(elements, keys)
    assert {result.check for result in before.results if "thrust_on_slab" in kinds(result)} == {"punching"}
    assert "inclined_joint" not in {question.kind for question in before.questions}
    result = punching(elements, keys | {"design": {"reinforcement": "required"}})["C1-00"]
    assert "thrust_on_slab" not in kinds(result)
    assert result.values["required_ties_mm2"] == pytest.approx(result.values["H_kN"] / 0.35)


def test_force_on_a_sloping_slab_is_taken_square_to_it():
    # A force of 100 kN down and 50 kN up the slope of 3 in 4: 80 + 30 kN across the slab, and 60 − 40 kN along it.
    rows, thrust = square_to_slab(np.array([[100.0, 0, 0, 50, 0]]), (0.75, 0.0))
    assert (rows[0, 0], thrust) == pytest.approx((110, 20))


def test_a_canopy_sheds_nothing_to_the_beam_that_it_hangs_from():
    """Each column takes 1.35 · (4.5 + 4) · 2²/2 · 3 = 69 kN·m from a slab 180 mm deep, and equilibrium needs it."""
    columns = [column(f"C{x}", x, 0, (0.4, 0.4), (0, 3)) for x in (0, 6)]
    canopy = [*columns, beam("B", (0, 0), (6, 0), 0.3, 0.7), slab("S", box(-0.2, -0.15, 6.2, 2), thickness=0.18)]
    result = punching(canopy, {"codes": {"set": "aci"}, "slab": SLAB})["C0"]
    assert result.status == "fail" and "elastic_utilisation" not in result.values
