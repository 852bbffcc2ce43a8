"""Settlement of the footings of a model, and what follows from it."""

import pytest
from pytest import approx

import loadpath
from kit.elements import footing
from kit.footings import LOAM, checked, context_of, forces, ground, pad, results_in
from kit.questions import kinds
from kit.shared import shared
from loadpath.checks.doubts import CONCRETE_GRADE
from loadpath.checks.provenance import Provenance

CODES = ("TCVN9362", "GB50007")
WEIGHTLESS = {"gamma_mean_kN_m3": 0}
TWO_LAYERS = ground(
    LOAM | {"thickness_m": 4, "E_MPa": 12, "gamma_sub_kN_m3": 9.2},
    LOAM | {"name": "Lower", "thickness_m": 16, "gamma_kN_m3": 19.5, "E_MPa": 20, "gamma_sub_kN_m3": 10},
    water_depth_m=3,
)


def base(id, x, y, size):
    return footing(id, x, y, size, (-1.5, -0.9))


def test_neighbours_as_in_the_worked_case():
    elements = [base("F", 0, 0, (2, 2.8)), base("G", 3, 0, (2, 2.8)), base("H", -3.75, 2.5, (2.5, 3))]
    actions = {"F": forces(230 * 5.6), "G": forces(230 * 5.6), "H": forces(207.75 * 7.5)}
    values = checked(elements, actions, ground=TWO_LAYERS, footing=WEIGHTLESS)["F", "settlement", "TCVN9362"].values
    assert (values["H_a_m"], values["s_mm"]) == approx((7.1755, 31.043), rel=0.005)
    alone = checked(elements[:1], actions, ground=TWO_LAYERS, footing=WEIGHTLESS)["F", "settlement", "TCVN9362"].values
    assert (alone["s_mm"], alone["tilt"]) == approx((26.311, 0), rel=0.005)
    assert values["tilt"] > 1e-3


def test_tilt_as_in_the_worked_case():
    rows = {"F": forces(1500, My_kNm=375, Mx_kNm=150)}
    results = checked([base("F", 0, 0, (3.6, 2))], rows, ground=ground(LOAM | {"mu": 0.3}), footing=WEIGHTLESS)
    assert results["F", "settlement", "TCVN9362"].values["tilt"] == approx(abs(0.0032377 + 0.003003j), rel=0.002)


def test_a_borehole_that_ends_above_the_compressible_depth():
    results = checked(pad("F"), {"CF": forces(600)}, ground=ground(LOAM | {"thickness_m": 3}))
    for result in (results["F", "settlement", code] for code in CODES):
        assert (result.status, result.values) == ("not_checked", {})
        assert "above the compressible depth" in result.reason


def test_a_neighbour_of_unknown_load_is_a_doubt():
    results = checked([*pad("F"), *pad("G", 3), *pad("H", 40)], {"CF": forces(600), "CH": forces(600)})
    near = results["F", "settlement", "TCVN9362"]
    assert near.status == "review"
    assert [(doubt.kind, doubt.about) for doubt in near.doubts] == [("footing_load", {"G"})]
    assert results["H", "settlement", "TCVN9362"].status == "pass"


def test_a_footing_takes_the_doubts_of_every_load_that_it_feels_besides_its_own():
    provenance = {id: Provenance(doubts=(CONCRETE_GRADE.doubt(id),)) for id in ("CF", "CG", "CH")}
    elements = [*pad("F"), *pad("G", 3), *pad("H", -3.5), *pad("Far", 40)]
    actions = {id: forces(600) for id in ("CF", "CG", "CH", "CFar")}
    results = checked(elements, actions, provenance=provenance)
    assert {id for doubt in results["F", "settlement", "TCVN9362"].doubts for id in doubt.about} == set(provenance)
    assert kinds(results["Far", "settlement", "TCVN9362"]) == set()


def test_differential_settlement_follows_the_type_of_structure():
    elements, actions = [*pad("F"), *pad("G", 6)], {"CF": forces(750), "CG": forces(350)}

    def result(**keys):
        return checked(elements, actions, footing=keys)["F", "differential_settlement", "TCVN9362"]

    results = checked(elements, actions)
    slope = (
        results["F", "settlement", "TCVN9362"].values["s_mm"] - results["G", "settlement", "TCVN9362"].values["s_mm"]
    ) / 6000
    assert (result().status, result().assumed) == ("review", ("structure = concrete frame",))
    assert result(structure="concrete frame").utilisation == approx(slope / 0.002)
    assert result(structure="concrete frame").status == "pass"
    assert result(structure="concrete frame with infill").status == "fail"


def test_a_raft_is_checked_in_each_of_its_boreholes_and_leans_to_the_softer():
    holes = [
        {"name": name, "x_m": x, "y_m": 0, "layers": [LOAM | {"thickness_m": 40, "E_MPa": modulus}]}
        for name, x, modulus in (("stiff", -3, 9), ("soft", 6, 3))
    ]
    raft, rows = [footing("R", 0, 0, (12, 8), (-1.0, 0.0))], {"R": forces(15000)}
    keys = {"structure": "tower", "building_height_m": 40}
    results = checked(raft, rows, ground={"level_m": 0, "water_depth_m": 99, "boreholes": holes}, footing=keys)
    assert results["R", "settlement", "TCVN9362"].values["E1_MPa"] == 3
    assert results["R", "tilt", "TCVN9362"].status == "fail"


def test_walls_are_checked_for_sag():
    elements = [base("S", 0, 0, (12, 1)), base("P", 0, 2.5, (3, 3))]
    results = checked(elements, {"S": forces(1200), "P": forces(1800)}, footing={"structure": "masonry"})
    alone = checked(elements[:1], {"S": forces(1200)}, footing={"structure": "masonry"})
    assert results["S", "sag", "TCVN9362"].utilisation > 2 * alone["S", "sag", "TCVN9362"].utilisation > 0


def special(**keys):
    layers = LOAM | {"thickness_m": 3.5, **keys}, LOAM | {"name": "Lower"}
    return checked([base("F", 0, 0, (2, 2))], {"F": forces(880)}, ground=ground(*layers), footing=WEIGHTLESS)


def test_collapse_is_added_to_the_settlement():
    results = special(delta_collapse=0.025, p_collapse_kPa=90)
    values = results["F", "collapse", "TCVN9362"].values
    assert values["S_s_mm"] == approx(2.45 * 0.025 * 2000)
    assert values["total_mm"] == approx(122.5 + results["F", "settlement", "TCVN9362"].values["s_mm"])
    assert results["F", "settlement", "GB50007"].status == "review"
    assert special(delta_collapse=0.025)["F", "collapse", "TCVN9362"].status == "not_checked"


def test_swelling_shrinkage_and_suffusion():
    results = special(delta_swell=0.02, delta_shrink=0.01, delta_suffusion=0.012)
    assert 0.6 * 40 < results["F", "swelling", "TCVN9362"].values["heave_mm"] < 0.8 * 40
    assert results["F", "swelling", "TCVN9362"].values["limit_mm"] == 20
    assert results["F", "shrinkage", "TCVN9362"].values["shrinkage_mm"] == approx(26)
    assert results["F", "suffusion", "TCVN9362"].values["suffusion_mm"] == approx(24)


def test_contours_ring_the_heaviest_footing():
    ids = {f"F{x}{y}": (6 * x, 6 * y) for x in range(3) for y in range(3)}
    actions = {id: forces(900 if id == "F11" else 400) for id in ids}
    context = context_of([base(id, *at, (2, 2)) for id, at in ids.items()], actions)
    results_in(context)
    (overlay,) = context.findings.overlays
    assert overlay.shapes[-1].geometry.is_ring
    assert overlay.shapes[-1].geometry.centroid.coords[0] == approx((6, 6), abs=0.2)


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "level", "count"), [("polish_hall_pad_footings", 0.0, 39), ("spanish_frame_rotated", 2540.49, 36)]
)
def test_every_footing_of_a_real_model_gets_numbers(name, level, count, tmp_path):
    path, table = shared(f"models/{name}.ifc"), None
    project = {"ground": ground(level_m=level), "codes": {"punching": [], "members": []}}
    if "hall" in name:  # its frame is not in the file, so a table loads its pedestals and strips
        elements = loadpath.check(path, {"codes": {"punching": [], "members": [], "foundations": []}}).elements
        loaded = [x for x in elements if x.kind == "column" or (x.kind == "footing" and x.name.startswith("LAWA"))]
        rows = [f"{x.id},footing,SLS,sls,{500 if x.kind == 'column' else 80 * x.plan_area_m2:.0f}" for x in loaded]
        (table := tmp_path / "loads.csv").write_text("\n".join(["element,at,combination,state,N_kN", *rows]))
    results = loadpath.check(path, project, table).results
    for check in ("bearing", "settlement"):
        for code in CODES:
            assert sum((x.check, x.code) == (check, code) and x.utilisation is not None for x in results) == count


def test_the_footing_that_settles_more_is_told_a_plan_that_evens_it_out():
    def results(side):
        actions, keys = {"CF": forces(750), "CG": forces(350)}, {"structure": "concrete frame with infill"}
        by_key = checked([*pad("F", size=(side, side)), *pad("G", 6)], actions, footing=keys)
        return [by_key[id, "differential_settlement", "TCVN9362"] for id in "FG"]

    deeper, other = results(2.0)
    assert other.fix == "enlarge F, which settles more"
    assert [x.status for x in results(float(deeper.fix.split()[4]))] == ["pass", "pass"]
