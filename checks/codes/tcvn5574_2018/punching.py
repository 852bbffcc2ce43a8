"""Punching to TCVN 5574:2018, 8.1.6. Its rules and strengths are those of SP 63, under its own clause numbers.

It counts openings within 6·h0; the 6·h of SP 63 is kept, which is on the safe side.
"""

from __future__ import annotations

import re
from dataclasses import replace

from loadpath.checks.codes.sp63 import punching as sp63

_CLAUSES = {
    "8.1.46": "8.1.6.1",
    "8.1.48": "8.1.6.2.2",
    "8.1.49": "8.1.6.3.1",
    "8.1.50": "8.1.6.3.2",
    "8.1.51": "8.1.6.3.3",
    "8.1.52": "8.1.6.3",
    "10.3.17": "10.3.4",
    "(8.88)": "(124)",
    "(8.91)": "(127)",
    "(8.92)": "(128)",
    "(8.94)": "(130)",
    "(8.97)": "8.1.6.3.2",
}
_CITED = re.compile("|".join(map(re.escape, _CLAUSES)))


def _cite(text: str) -> str:
    return _CITED.sub(lambda match: _CLAUSES[match[0]], text)


PUNCHING = replace(
    sp63.PUNCHING,
    plain=lambda case: sp63.PUNCHING.plain(case).recited(_cite),
    reinforced=lambda case, layout: sp63.PUNCHING.reinforced(case, layout).recited(_cite),
    outer=lambda case, layout: sp63.PUNCHING.outer(case, layout).recited(_cite),
    detailing=lambda case, layout, working: [_cite(broken) for broken in sp63.detailing(case, layout, working)],
    one_way=sp63.one_way_rule("8.1.3.3", sp63.RBT, 0.5),
)
