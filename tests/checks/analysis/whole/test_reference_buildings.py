"""The reference buildings, whose figures come from models of solid bricks."""

import pytest

from kit.buildings import BUILDINGS, MISSES
from kit.figures import Figures, label


@pytest.mark.long
@pytest.mark.parametrize("name", BUILDINGS)
def test_every_figure_lies_in_its_band_or_is_explained(name):
    ours, outside = Figures(name), {}
    for figure in BUILDINGS[name]["expected"]:
        low, high = figure["close"]
        if not low <= (value := ours(figure)) <= high:
            outside[name, label(figure), figure["quantity"]] = value, figure["close"]
    assert {key: found for key, found in outside.items() if key not in MISSES} == {}
