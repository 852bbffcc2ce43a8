"""Analyses the reference buildings, and rewrites docs/verification.md.

python docs/verify_buildings.py
"""

from __future__ import annotations

import sys

from generate import ROOT, table

sys.path.insert(0, str(ROOT / "tests"))

from kit.buildings import BUILDINGS, MISSES
from kit.figures import Figures, label

_ABOUT = """# Verification of the analysis

Five buildings were analysed independently, as solid bricks of about 0.4 m with four or more through each member. That
is the *reference*. Its *band* spans two such solid models and two models of shells and bars in OpenSeesPy, with a
margin of 0.2 % for totals, 3 % for axial forces and periods, 5 % for other forces, and 8 % for moments and
displacements. The references are computed, not measured or published.
`python docs/verify_buildings.py` writes this page.

Each building is written as an IFC model and read like any other, with the usual mesh, E = 30 GPa, gross sections, first
order and all load at once. Its boxes and loads are in `tests/kit/buildings.json`. The signs are those of a
[load table](load-tables.md#columns), and a beam's moment is positive where it sags. A *joint* is what the slab hands to
the column, and a *strip* is a cut across a whole slab. Rafts, cracked stiffness and P-delta are tested
[apart](analysis.md).
"""


def section(name: str) -> tuple[str, int, int]:
    ours, rows = Figures(name), []
    for figure in BUILDINGS[name]["expected"]:
        value, (low, high) = ours(figure), figure["close"]
        quantity, _, unit = figure["quantity"].partition("_")
        shown = f"{value:.{5 if abs(value) > 1e3 else 4}g}", f"{figure['value']:g}", f"{low:g} to {high:g}"
        mark = "" if low <= value <= high else "**outside**"
        rows.append((figure["case"], label(figure), f"{quantity} ({unit})", *shown, mark))
    headings = ("Case", "Figure", "Quantity", "loadpath", "Reference", "Band", "")
    why = dict.fromkeys(text for (building, *_), text in MISSES.items() if building == name)
    parts = [f"## {name}", BUILDINGS[name]["description"], table(headings, rows), *why]
    return "\n\n".join(parts), sum(not row[-1] for row in rows), len(rows)


def main() -> None:
    texts, within, counts = zip(*map(section, BUILDINGS), strict=True)
    summary = f"**{sum(within)} of the {sum(counts)} figures lie in their bands.**"
    (ROOT / "docs" / "verification.md").write_text("\n\n".join([_ABOUT.strip(), summary, *texts]) + "\n", "utf-8")


if __name__ == "__main__":
    main()
