"""What floors are used for, which sets the share of their live load that acts with other loads or for a long time."""

from __future__ import annotations

from typing import Literal, get_args

Use = Literal["residential", "office", "assembly", "shop", "parking", "storage"]
USES: tuple[Use, ...] = get_args(Use)
ORDINARY: Use = "office"

# The greatest live loads that EN 1991-1-1, table 6.2, gives to offices and to places of assembly.
_MOST_IN_AN_OFFICE_KPA = 3.0
_MOST_IN_ASSEMBLY_KPA = 5.0


def use_of(stated: Use | None, live_kPa: float) -> Use:
    """The use that is stated, or else the lightest that has such a live load."""
    if stated:
        return stated
    if live_kPa <= _MOST_IN_AN_OFFICE_KPA:
        return ORDINARY
    return "assembly" if live_kPa <= _MOST_IN_ASSEMBLY_KPA else "storage"
