import math
from dataclasses import replace

import pytest

from loadpath.checks import codes
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.methods import METHODS
from loadpath.checks.remedies import least

JOINT = {"cx_mm": 400, "cy_mm": 400, "h_mm": 240, "d_mm": 200, "concrete": "C30/37", "rho_percent": 1.0}
design = METHODS["punching-design"]


@pytest.mark.parametrize("guess", [0, 7, 40, 1000])
@pytest.mark.parametrize("answer", [1, 2, 17, 40, 41])
def test_least_finds_the_threshold(answer, guess):
    for ratio in (lambda n: answer / n, lambda n: (answer / n) ** 3, lambda n: math.inf if n < answer else 0.0):
        assert least(ratio, 1, 40, guess) == (answer if answer <= 40 else None)


def test_ec2_rows_reach_uout():
    # uout = 800e3/(0.7457·200) = 5364 mm, so the last row is (5364 − 1600)/2π − 300 = 299 mm out at least.
    values = design(code="EC2", V_kN=800, **JOINT).values
    assert [values[f"punching_{key}"] for key in ("first_mm", "spacing_mm", "rows")] == [100, 150, 3]
    assert values["punching_legs"] >= (1600 + 2 * math.pi * 400) / 300
    assert values["utilisation"] <= 1 < values["plain_utilisation"]


def test_beyond_the_upper_limit_the_geometry_changes():
    # Rbt is 1.34 MPa at B37, and F ≤ Rbt·4·(c + h0)·h0.
    values = design(code="SNiP", V_kN=1400, **JOINT).values
    h0 = math.sqrt(200**2 + 1400e3 / 1.34 / 4) - 200
    assert values["remedy"] == "geometry"
    assert values["least_d_mm"] == 10 * math.ceil(h0 / 10)
    assert values["least_column_growth_mm"] == 50 * math.ceil((1400e3 / 1.34 / 800 - 600) / 50)
    assert "least_concrete" not in values


def test_layout_that_breaks_the_detailing_does_not_count():
    sparse = Layout("studs", 25, 12, 6, 100, 180, 500)
    working = design(code="EC2", V_kN=800, layout=sparse, **JOINT)
    assert working["utilisation"] == design(code="EC2", V_kN=800, **JOINT)["plain_utilisation"]
    assert "spacing of the rows is 180 mm, above 150 mm" in working.warnings[0]


def test_any_listed_edition_with_punching_rules_is_accepted(monkeypatch):
    monkeypatch.setitem(codes.LISTED, "EC2-UK", replace(codes.edition("EC2"), name="EC2-UK"))
    assert design(code="EC2-UK", V_kN=800, **JOINT).values == design(code="EC2", V_kN=800, **JOINT).values
    for name in ("EC3", "TCVN9362"):
        with pytest.raises(OutsideMethod, match="EC2-UK"):
            design(code=name, V_kN=800, **JOINT)
