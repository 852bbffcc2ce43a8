"""The question about a storey that can sway, and what settles it."""

from functools import partial

from kit.questions import assert_settled, kinds, results_of
from kit.supplied import HEADER
from kit.sway import FLOOR, KEYS, axial
from loadpath.checks.questions import laid_over


def test_a_braced_factor_for_all_columns_does_not_pass_one_that_would_fail_in_sway(tmp_path):
    rows = "".join(f"C0,{end},U,uls,1500,0,0,0,0\n" for end in ("top", "bottom"))
    (table := tmp_path / "loads.csv").write_text(HEADER + rows)
    run = partial(results_of, FLOOR, table=table)
    keys = laid_over(KEYS, {"column": {"effective_length_factor": 0.8, "rho_percent": 0.5, "long_term_share": 0.6}})
    own = {"override": [{"select": "C0", "effective_length_factor": 0.8}]}
    _, before, after = assert_settled("unbraced_storey", run, keys, own)
    assert "unbraced_storey" in kinds(axial(before)) and axial(before).utilisation == axial(after).utilisation
    del keys["column"]["rho_percent"]
    sized = axial(run(laid_over(keys, {"design": {"reinforcement": "required"}})))
    bars = {key: sized.values[f"required_{key}"] for key in ("bar_count", "bar_mm")}
    del keys["column"]["effective_length_factor"]
    assert axial(run(laid_over(keys, {"column": bars}))).utilisation <= 1
