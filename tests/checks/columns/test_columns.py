"""Columns in a model: what holds them, their steel given or sized, and the fixes."""

import csv
import io
import json
import math
from dataclasses import replace

import numpy as np
import pytest
from shapely import affinity, box

from kit.elements import beam, column, slab, wall
from kit.members import NEW, OLD, checked, only
from kit.questions import kinds
from kit.sections import CASES
from loadpath.adapters.drawing.sheets import storey_sheets
from loadpath.adapters.reports.report_data import report_data
from loadpath.adapters.reports.results_json import results_json
from loadpath.adapters.reports.schedule import schedule_csv
from loadpath.checks.errors import InputError
from loadpath.geometry.bodies.real import body_of
from loadpath.geometry.bodies.solids import Prism

CODES = ["EC2", "ACI318-19", "SP63", NEW]
BASE = {"concrete": "C30/37", "effective_length_factor": 1.0, "long_term_share": 0.6}
BARS = {"steel": "B500", "bar_count": 8, "bar_mm": 20, "cover_mm": 40}
COARSE = {"mesh_m": 2.0, "patterned": False}  # the forces that are checked come from the table
REQUIRED = {"reinforcement": "required"}
ELL = box(0, 0, 0.7, 0.25) | box(0, 0, 0.25, 0.6)
SHAPES = {"square": {}, "oblong": {"size": (0.3, 0.7)}, "round": {"diameter": 0.5}, "ell": {"section": ELL}}


@pytest.fixture
def run(tmp_path):
    def results(top=(1500, 0, 0), bottom=None, code="EC2", member=None, others=(), design=None, **keys):
        ends = {"top": top, "bottom": bottom or top}
        rows = "".join(f"C,{end},U,uls,{N:f},{Mx:f},{My:f},0,0\n" for end, (N, Mx, My) in ends.items())
        elements = [member or column("C", 0, 0), *others]
        return checked(tmp_path, elements, rows, code, column={**BASE, **keys}, design=design or {}, loads=COARSE)

    return results


def axial(results):
    return only(results, "C", "axial")


@pytest.mark.parametrize("layout", [{"bar_count": 8}, {"rho_percent": 2.618}, "placed"])
def test_the_worked_slender_column_in_a_model(run, layout):
    case = CASES["ec2-column-slender"]
    layout = {"bars_xyd_mm": case["inputs"]["bars_xyd_mm"]} if layout == "placed" else layout
    member, keys = column("C", 0, 0, (0.3, 0.5), (0, 4.5)), {"bar_mm": 25, "cover_mm": 37.5, "long_term_share": 0.48}
    result = axial(run((1700, 140, 45), (1700, -70, 25), member=member, steel="B500", **keys, **layout))
    if "bars_xyd_mm" not in layout:  # spread evenly, the eight bars stand four along each long side
        assert result.values["As_tot_mm2"] == pytest.approx(3927, rel=1e-3)
        assert result.values["y_lambda_lim"] == pytest.approx(case["expected"]["y_lambda_lim"], rel=0.01)
        assert ("assumed" in next(s.clause for s in result.steps if s.name == "bars")) == ("rho_percent" in layout)
        return
    assert result.utilisation == pytest.approx(case["expected"]["utilisation"], rel=0.005)
    assert result.values["resistance_kN"] == pytest.approx(1700 / result.utilisation)
    assert result.status == "pass" and len(result.sketches) == 2


@pytest.mark.parametrize(("code", "strength"), [("EC2", 500 / 1.15), ("ACI318-19", 0.9 * 500), ("SP63", 415)])
def test_a_tie_has_the_strength_of_its_bars(run, code, strength):
    result = axial(run((-800, 0, 0), code=code, **BARS))
    assert result.utilisation == pytest.approx(800e3 / (8 * math.pi * 100 * strength), rel=1e-3)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("shape", SHAPES)
def test_required_steel_passes_when_it_is_given_back_however_the_column_is_turned(run, code, shape):
    member, forces = column("C", 0, 0, **SHAPES[shape]), ((1300, 170, 70), (1310, -150, -40))
    sized = run(*forces, code, member, design=REQUIRED)
    assert [(result.status, bool(result.requires)) for result in sized.results] == [("pass", True)] * 2
    keys = {key.removeprefix("required_"): value for key, value in axial(sized).values.items() if "required_" in key}
    again = run(*forces, code, member, **keys)
    assert [(result.status, result.requires) for result in again.results] == [("pass", "")] * 2

    section, turn = affinity.rotate(member.section, 0.6, use_radians=True), complex(math.cos(0.6), math.sin(0.6))
    turned = [(N, (turn * complex(Mx, My)).real, (turn * complex(Mx, My)).imag) for N, Mx, My in forces]
    other = run(*turned, code, replace(member, section=section, plan=section), **keys)
    for results in (again, other):
        assert [r.utilisation for r in results.results] == pytest.approx(
            [r.utilisation for r in sized.results], rel=2e-3
        )


@pytest.mark.parametrize("code", CODES)
def test_more_load_is_never_safer_up_to_buckling(run, code):
    forces, member = np.random.default_rng(4).uniform([300, 5, 5], [400, 20, 20]), column("C", 0, 0, z=(0, 6))
    results = [axial(run(times * forces, code=code, member=member, **BARS)) for times in (1, 2, 3, 30)]
    ratios = [result.utilisation for result in results]
    assert ratios == sorted(ratios) and (results[0].status, results[-1].status) == ("pass", "fail")


@pytest.mark.parametrize("code", CODES)
def test_a_failure_says_the_least_size_that_would_do(run, code):
    failed = axial(run((7000, 300, 0), code=code, design=REQUIRED))
    assert (failed.status, failed.requires) == ("fail", "")
    side = round(math.sqrt(failed.values["required_area_m2"]) * 20) / 20
    for size, status in ((side, "pass"), (side - 0.05, "fail")):
        member = column("C", 0, 0, (size, size))
        assert axial(run((7000, 300, 0), code=code, member=member, design=REQUIRED)).status == status


@pytest.mark.parametrize("code", CODES)
def test_the_proposed_ratio_is_the_least_that_passes(run, code):
    def at(rho):
        return axial(run((1500, 200, 0), code=code, steel="B500", cover_mm=40, rho_percent=rho))

    needed = at(0.5).values["required_rho_percent"]
    assert (at(needed).status, at(needed - 0.01).status) == ("pass", "fail")


@pytest.mark.parametrize("code", [NEW, OLD, "EC2"])
@pytest.mark.parametrize(("across", "l0"), [(False, 6480), (True, 3240)])
def test_beams_hold_a_column_only_along_their_own_line(run, code, across, l0):
    size, upper = (0.3, 0.3), (3.24, 6.48)
    others = [column("D", 0, 0, size, upper), column("E", 6, 0, size, (0, 6.48)), column("F", 0, 6, size, (0, 6.48))]
    others += [slab("S", box(-1, -1, 7, 7), 6.48), beam("X", (0, 0), (6, 0), top=3.24)]
    others += [beam("Y", (0, 0), (0, 6 if across else 0.8), top=3.24)]  # a bracket holds nothing
    keys = {"concrete": "B25", "steel": "CB400-V", "rho_percent": 1.5, "bar_mm": 20, "cover_mm": 30}
    result = axial(run((1300, 0, 0), code=code, member=column("C", 0, 0, size, (0, 3.24)), others=others, **keys))
    assert result.values["l0_mm"] == pytest.approx(l0)
    assert across or code == OLD or result.status == "fail"


def test_sizing_tries_the_most_steel_that_the_code_allows(run):
    result = axial(run((2500, 0, 0), member=column("C", 0, 0, diameter=0.3), design=REQUIRED, cover_mm=35))
    assert result.status == "fail" and 3.5 < result.values["rho_percent"] <= 4


@pytest.mark.parametrize(("web", "area"), [(0.09, 2 * 0.08 + 0.2 * 0.09), (0.02, 0.08)])
def test_parts_that_a_web_joins_have_a_cage_each_and_a_neck_joins_nothing(run, web, area):
    section = box(0, 0, 0.2, 0.4) | box(0.4, 0, 0.6, 0.4) | box(0, 0, 0.6, web)
    result = axial(run((600, 0, 0), member=column("C", 0, 0, section=section), design=REQUIRED))
    assert (result.status, result.values["A_mm2"]) == ("pass", pytest.approx(area * 1e6))


def test_a_crushed_column_fails_in_shear_by_as_much_as_it_is_overloaded(run):
    results = run((9000, 30, 0), (9000, -30, 0), NEW, concrete="B25", **BARS)
    crushing = 9000 / axial(results).values["N_max_kN"]
    assert only(results, "C", "shear").utilisation == pytest.approx(crushing, rel=0.05)


def test_a_column_whose_top_is_free_is_a_cantilever(run):
    others = [slab("S", box(4, -2, 8, 2)), column("D", 6, 0)]
    assert axial(run(others=others, effective_length_factor=0.7, **BARS)).values["l0_mm"] == 6000


@pytest.mark.parametrize("void", [box(0.05, -0.3, 0.3, 0.3), box(-0.05, -0.3, 0.05, 0.3), box(-0.1, -0.1, 0.1, 0.1)])
def test_a_niche_or_a_duct_weakens_a_column(run, void):
    whole = column("C", 0, 0)
    cut, body = whole.section - void, body_of(whole).less(Prism.standing(void, 1.0, 1.4))
    result = axial(run(member=replace(whole, body=body), **BARS))
    assert result.values["A_mm2"] == pytest.approx(cut.area * 1e6, rel=1e-3)
    assert result.utilisation > 1.15 * axial(run(**BARS)).utilisation


@pytest.mark.parametrize(("top", "bearing", "area"), [(3.0, True, 0.16), (1.0, True, 0.08), (3.0, False, 0.08)])
def test_a_concrete_wall_makes_good_what_it_cuts_from_a_column(run, top, bearing, area):
    whole = column("C", 0, 0)
    halved = replace(whole, body=body_of(whole).less(Prism.standing(box(-1, 0, 1, 0.2), 0.0, 2.0)))
    through = wall("W", (-2, 0.1), (2, 0.1), z=(0, top), load_bearing=bearing)
    assert axial(run(member=halved, others=[through], **BARS)).values["A_mm2"] == pytest.approx(area * 1e6, rel=5e-3)


@pytest.mark.parametrize(
    ("count", "bar", "status"), [(4, 25, "pass"), (4, 36, "pass"), (6, 32, "fail"), (4, 40, "fail")]
)
def test_ties_close_up_above_one_and_a_half_per_cent_on_a_face(run, count, bar, status):
    keys = {**BARS, "bar_count": count, "bar_mm": bar, "tie_mm": 10, "tie_spacing_mm": 350}
    assert axial(run(code=NEW, member=column("C", 0, 0, (0.4, 0.41)), **keys)).status == status


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("keys", [{"bar_count": 4, "bar_mm": 8}, {"tie_spacing_mm": 450}, {"tie_mm": 4}])
def test_broken_detailing_fails_with_a_fix(run, code, keys):
    result = axial(run((300, 0, 0), code=code, **{**BARS, "tie_mm": 10, "tie_spacing_mm": 200, **keys}))
    assert result.status == "fail" and result.utilisation < 1 and result.fix.startswith("use ")


def test_the_cover_is_asked_for_only_where_it_could_decide(run):
    keys = {"steel": "B500", "bar_count": 8, "bar_mm": 20}
    assert axial(run((1000, 120, 0), **keys)).status == "pass"
    assert kinds(axial(run((1000, 245, 0), (1000, 0, 0), **keys))) == {"column_bars"}


def test_modelled_bars_are_taken_where_they_are(run):
    # Five of the seven bars are on one face. With the other two in tension, M is about 628·435·0.33 = 90 kN·m.
    bars = (*((x, 150, 20) for x in (-150, -75, 0, 75, 150)), (-150, -150, 20), (150, -150, 20))
    member = replace(column("C", 0, 0), model_inputs={"rho_percent": 1.37, "bar_mm": 20, "bars_xyd_mm": bars})
    weak, strong = (axial(run((1, M, 0), member=member, steel="B500", design=REQUIRED)) for M in (-130, 130))
    assert (weak.utilisation, strong.status) == (pytest.approx(130 / 90, rel=0.03), "pass")


def test_bars_outside_the_section_get_one_message(run):
    with pytest.raises(InputError, match="column C: bars_xyd_mm: bar 2 lies wholly or partly outside"):
        run(steel="B500", bars_xyd_mm=[[0, 0, 20], [250, 0, 20]])
    assert "cover_mm" in axial(run(**{**BARS, "cover_mm": 195})).reason


def test_the_outputs_show_what_a_pass_requires(run):
    results = run(code="ACI318-19", design={**REQUIRED, "steel": "B420"})
    requires, values = axial(results).requires, axial(results).values
    assert results.exit_status == 0 and "B420" in requires
    assert json.loads(results_json(results))["results"][0]["requires"] == requires
    assert next(csv.DictReader(io.StringIO(schedule_csv(results).decode("utf-8-sig"))))["requires"] == requires
    assert requires in report_data(results, results.results)
    assert requires in " ".join(storey_sheets(results)[0].callouts[0].tag.lines)
    totals, members = (table for table in results.tables if "columns" in table.title and "ACI" in table.title)
    assert members.rows[0][-1] == pytest.approx(values["As_tot_mm2"] * 3 * 7.85e-3, abs=0.05)
    assert totals.rows[-1][3] == pytest.approx(sum(row[-1] for row in members.rows) / 0.48, abs=1)
