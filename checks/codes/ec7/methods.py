"""The methods of EN 1997-1, by their names in `loadpath calc`."""

from collections.abc import Callable

from loadpath.checks.codes.ec7 import piles, single
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {
    "ec7-bearing": single.bearing,
    "ec7-sliding": single.sliding,
    "ec7-uplift": single.uplift,
    "ec7-settlement": single.settlement,
    "ec7-pile": piles.pile,
    "ec7-pile-profiles": piles.pile_profiles,
}
