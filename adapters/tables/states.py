"""What the name and the type of a row say of its state. It serves advice and questions, and never sets a state."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Literal

from loadpath.adapters.tables.headings import key

Analysed = Literal["case", "combination", "mode", ""]

_MOST_NAMES = 60
_CASE_WORDS = {
    "seismic": r"e[qxy]\w*|(earth)?quake\w*|seism\w*|spec\w*|rs[xy]?",
    "wind": r"w[xy]|wl|wind\w*",
    "dead": r"dead\w*|s?i?dl|sd|super\w*|self\w*|sw|g\d?|finish\w*|wall\w*",
    "live": r"live\w*|ll\w*|q\d?|imposed|lr\w*|roof\w*|lpart\w*",
}
_PLAINLY_A_CASE = re.compile(r"(super)?(dead|live|imposed)(load)?|selfweight|s?dl|ll")


def analysed_as(case_type: str, name: str) -> Analysed:
    """What the table calls a row, in CSI's "Case Type" or, without one, by a name such as "Dead".

    A nonlinear case is often a factored combination, so it is neither.
    """
    said = key(case_type)
    if re.search("modal(?!hist)|eigen|ritz|buckling", said):
        return "mode"
    if said.startswith("comb"):
        return "combination"
    return "case" if said.startswith("lin") or _PLAINLY_A_CASE.fullmatch(key(name)) else ""


def advice(unstated: Mapping[str, Analysed]) -> tuple[str, str]:
    """The cause and the remedy for all the names that lack a state. A state that the name does not suggest is "?"."""
    names = list(unstated)[:_MOST_NAMES]
    quoted = [json.dumps(name, ensure_ascii=False) for name in names]
    more = f" and {len(unstated) - len(names)} more" if len(unstated) > len(names) else ""
    cause = f"it is not said whether {', '.join(quoted)}{more} {'are' if names[1:] else 'is'} factored"
    entries = ", ".join(f'{text} = "{_likely(name, unstated[name])}"' for text, name in zip(quoted, names, strict=True))
    remedy = f'Fill in a column "state", or write states = {{ {entries} }} under [table], and check each'
    if set(unstated.values()) != {"combination"}:
        remedy += ". A load case is self_weight, dead, live, light_live, long_live, wind, seismic or ignore"
    if set(unstated.values()) != {"case"}:
        remedy += ". A combination is uls, uls_seismic, sls, quasi or ignore"
    return cause, remedy


def _likely(name: str, analysed: Analysed) -> str:
    as_case = next((state for state, words in _CASE_WORDS.items() if re.fullmatch(words, key(name))), "")
    if analysed == "case" or (not analysed and (name.isdigit() or (as_case and "+" not in name))):
        return as_case or "?"
    return "sls" if re.search(r"sls|serv|^[gd]\+[ql]$", name.replace(" ", ""), re.IGNORECASE) else "uls"
