"""A beam that meets a column near its end: the worst section is then at that beam, and at neither end."""

import pytest

from kit.elements import beam, column
from kit.questions import results_of


def test_two_brackets_that_balance_each_other_bend_the_column_between_them():
    # 100 kN at 1 m on each side. The foot and the head have no moment, and the length between has 1.35·100 kNm.
    brackets = [
        beam("low", (0.2, 0), (1.2, 0), 0.2, 0.3, top=0.8),
        beam("high", (-0.2, 0), (-1.2, 0), 0.2, 0.3, top=2.4),
    ]
    cap = beam("cap", (0.2, 0), (1.2, 0), 0.2, 0.3, top=3.0)
    loads = [("low", 1, 100), ("high", -1, 100), ("cap", 0.5, 1)]
    keys = {
        "codes": {"members": ["EC2"], "punching": []},
        "column": {"concrete": "C30/37", "steel": "B500", "rho_percent": 2, "effective_length_factor": 0.5},
        "loads": {"point": [{"select": id, "at": [x, 0], "dead_kN": force} for id, x, force in loads]},
    }
    results = results_of([column("C", 0, 0), *brackets, cap], keys).results
    (axial,) = (result for result in results if (result.element, result.check) == ("C", "axial"))
    assert max(axial.values["x_M2_kNm"], axial.values["y_M2_kNm"]) == pytest.approx(135, rel=0.02)
