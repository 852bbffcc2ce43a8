"""Beams and columns alone, on plain elements, under derived loads or a load table."""

from kit.questions import results_of
from kit.supplied import HEADER

NEW, OLD = "TCVN5574-2018", "TCVN5574-1991"


def checked(folder, elements, rows="", code=NEW, **sections):
    table = folder / "loads.csv" if rows else None
    if table:
        table.write_text(HEADER + rows)
    return results_of(elements, {"codes": {"members": [code], "punching": [], "foundations": []}, **sections}, table)


def only(findings, id, check):
    (result,) = (result for result in findings.results if (result.element, result.check) == (id, check))
    return result
