"""The families of codes that `[codes] set` chooses. Quay walls have one method, so no set speaks of them."""

from __future__ import annotations

# Where a family's own code for the ground is not among the editions, the nearest in method stands in:
# TCVN 9362 descends from the same code as SP 22 and TCVN 10304 from SP 24, and work to ACI 318 takes allowable loads.
SETS: dict[str, dict[str, tuple[str, ...]]] = {
    "eurocode": {"punching": ("EC2",), "members": ("EC2",), "foundations": ("EC7",), "piles": ("EC7",)},
    "tcvn": {
        "punching": ("TCVN5574-2018",),
        "members": ("TCVN5574-2018",),
        "foundations": ("TCVN9362",),
        "piles": ("TCVN10304",),
    },
    "sp": {"punching": ("SP63",), "members": ("SP63",), "foundations": ("TCVN9362",), "piles": ("TCVN10304",)},
    "aci": {
        "punching": ("ACI318-19",),
        "members": ("ACI318-19",),
        "foundations": ("allowable",),
        "piles": ("GB50007",),
    },
}
