"""How results are put in words, alike in the terminal, the report and the drawings."""

from __future__ import annotations

import math
from datetime import date
from typing import Literal

from loadpath.checks.findings import Results
from loadpath.checks.results import WARN_ABOVE, Result, Status

Grade = Literal["pass", "warn", "review", "not_checked", "fail"]


def grade_of(result: Result) -> Grade:
    """The status, with a narrow pass told apart. It picks the colour."""
    if result.status is Status.PASS and (result.utilisation or 0) > WARN_ABOVE:
        return "warn"
    return result.status.value


def ratio_text(utilisation: float | None) -> str:
    """Rounded up, so that a failing 1.003 never reads 1.00."""
    if utilisation is None:
        return "-"
    return ">99" if utilisation > 99 else f"{math.ceil(round(utilisation * 100, 9)) / 100:.2f}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def verdict(results: Results) -> str:
    """The run in one sentence."""
    if not results.results:
        return "nothing was found to check"
    return "; ".join(filter(None, [_standing(results), results.scope]))


def _standing(results: Results) -> str:
    summary, asked = results.summary, len(results.questions)
    still_open = f"{counted(asked, 'question')} {'is' if asked == 1 else 'are'} open"
    failures = [result for result in results.results if result.status is Status.FAIL]
    if failures:
        failing = len({result.element for result in failures})
        said = "1 element fails" if failing == 1 else f"{failing} elements fail"
        if all(result.questions for result in failures):
            return f"{said} on what was assumed, and {still_open}"
        return f"{said}, and {still_open}" if asked else said
    if results.exit_status == 0:
        sized = any(result.requires for result in results.results)
        return "everything that was checked passes" + ", with the steel that it requires" * sized
    if not summary["pass"] + summary["review"]:
        return f"nothing could be checked, and {still_open}"
    if not summary["pass"]:
        return f"nothing that could be checked fails, but nothing passes while {still_open}"
    return f"nothing that could be checked fails, but {still_open}"


def title_block(results: Results) -> dict[str, str]:
    """What the printed report and each drawing sheet say of their origin. A blank is left to be written in."""
    project = results.given.keys.get("project", {})
    return {
        "Project": project.get("name", ""),
        "Engineer": project.get("engineer", ""),
        "Revision": project.get("revision", ""),
        "Date": date.today().isoformat(),
        "Model": results.name,
    }
