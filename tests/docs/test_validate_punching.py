"""The comparison with laboratory tests gives the expected means, and its page is up to date."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

from kit.shared import shared

DOCS = Path(__file__).resolve().parents[2] / "docs"
script = SimpleNamespace(**runpy.run_path(str(DOCS / "validate_punching.py")))


@pytest.mark.long
def test_the_336_tests():
    tests = script.read_specimens(shared("data/punching_tests.csv"))
    ratios = script.all_ratios(tests)
    expected = {
        script.EC2: (1.166, 0.180),  # from a calculation that does not hold fck to 90 MPa
        script.ACI_14: (1.365, 0.245),
        script.ACI_19: (1.368, 0.243),
        script.SP63: (0.900, 0.296),
        script.SNIP: (0.900, 0.296),
        script.SP63_DESIGN: (2.326, 0.278),
        script.CALIBRATED: (0.789, 0.375),
        script.PLAIN: (2.661, 0.375),
    }
    assert len(tests) == 336
    for method, figures in expected.items():
        found = ratios[method].mean(), script.scatter(ratios[method])
        assert found == pytest.approx(figures, abs=0.005 if method == script.EC2 else 0.001), method
    assert script.page(tests, ratios) == (DOCS / "punching-validation.md").read_text(encoding="utf-8")


def test_krugers_slabs():
    ratios = script.all_ratios(script.KRUGER)
    expected = {
        script.EC2: [388, 287, 228],
        script.ACI_14: [398, 275, 210],
        script.SP63: [654, 436, 436],
        script.UNCAPPED: [654, 417, 306],
    }
    for method, loads in expected.items():
        assert [423, 331, 270] / ratios[method] == pytest.approx(loads, abs=0.5), method


def test_a_file_that_is_no_table_of_tests_gets_a_message(tmp_path, capsys):
    (tmp_path / "other.csv").write_text("a,b\n1,2\n")
    with pytest.raises(SystemExit):
        script.main([str(tmp_path / "other.csv"), "--out", str(tmp_path)])
    assert "not a table of tests" in capsys.readouterr().err
