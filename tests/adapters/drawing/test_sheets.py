"""What a plan shows follows from where a result is, not from the name of its check."""

from dataclasses import replace

import pytest

import loadpath
from kit.runs import GIVEN, small_floor
from loadpath.adapters.drawing.sheets import storey_sheets
from loadpath.blender.tracing import plan_lines
from loadpath.checks.results import Status


@pytest.fixture(scope="module")
def results():
    """One column's joint with the slab, under a name that no subject has."""
    results = loadpath.check(small_floor().file, {"slab": GIVEN, "codes": {"punching": ["EC2"], "members": []}})
    return replace(results, results=(replace(results.results[0], check="novel", code="X1", utilisation=0.5),))


def of_column(joint, check, ratio):
    return replace(joint, check=check, related=(), place="", status=Status.FAIL, utilisation=ratio)


def lines(results, *others):
    (sheet,) = storey_sheets(replace(results, results=(*results.results, *others)))
    (callout,) = sheet.callouts
    return callout.tag.lines[1:]


def test_a_joint_is_labelled_with_its_code_beside_worse_checks_of_the_column(results):
    (joint,) = results.results
    assert lines(results, of_column(joint, "first", 1.4), of_column(joint, "second", 1.2)) == (
        "first 1.40",
        "novel 0.50 X1",
    )


@pytest.mark.parametrize(("check", "line"), [("column_sway", "sway"), ("differential_shortening", "diff. shor.")])
def test_a_long_name_is_cut_short(results, check, line):
    assert lines(results, of_column(results.results[0], check, 1.4))[0] == f"{line} 1.40"


def test_only_a_joint_of_a_column_is_traced_and_on_top_of_its_slab(results):
    (joint,), elements = results.results, {element.id: element for element in results.model.elements}
    levels = [z for line in plan_lines(replace(joint, level_m=2.76), elements) for _, _, z in line.points]
    assert levels and levels == pytest.approx([3.0] * len(levels))
    assert plan_lines(of_column(joint, "sway", 1.4), elements) == []
