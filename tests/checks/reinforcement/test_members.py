from kit.elements import beam
from kit.members import NEW, checked, only
from loadpath.checks import codes
from loadpath.checks.edition import Edition


def test_a_code_with_no_rules_for_beams_holds_the_run_back(tmp_path, monkeypatch):
    full = codes.edition(NEW)
    bare = Edition(name="Bare", title="Bare", load_factors=full.load_factors, rules=full.rules[-1:])
    monkeypatch.setitem(codes.LISTED, "Bare", bare)
    results = checked(tmp_path, [beam("B", (0, 0), (6, 0))], code="Bare")
    assert only(results, "B", "shear").status == "not_checked" and results.exit_status == 3
