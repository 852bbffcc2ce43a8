"""The questions of report.html, in a real browser."""

import tomllib
from dataclasses import replace

import pytest
from shapely import box

import loadpath
from kit.questions import asked
from kit.runs import GIVEN, small_floor

pytestmark = pytest.mark.long

HOSTILE = '</pre></script><img src=x onerror=document.title=1>"'


@pytest.fixture(scope="module")
def results():
    """Two floors. The grade of the upper slab is missing, and that of every column."""
    model = small_floor()
    model.storey("Level 2", 6.0)
    model.slab(HOSTILE, box(-0.5, -0.5, 10.5, 10.5), 6.0, 0.24)
    for i in range(9):
        model.column(f"U{i + 1}", (i % 3 * 5, i // 3 * 5), (3.0, 5.76))
    slab = {key: value for key, value in GIVEN.items() if key != "concrete"}
    override = [{"select": "S1", "concrete": "C30/37"}]
    return loadpath.check(model.file, {"slab": slab, "override": override, "codes": {"punching": ["EC2"]}})


def with_question(results, **changes):
    extra = replace(results.questions[0], id="extra-1", results=0, **changes)
    return replace(results, questions=(*results.questions, extra))


def ids(results, *names):
    return tuple(element.id for element in results.elements if element.name in names)


def test_the_report_opens_on_the_question_that_holds_up_most(show, results):
    page = show(results)
    assert page.locator(".question .text").all_text_contents() == [question.text for question in results.questions]
    first, opened = results.questions[0], page.locator(".question[open]")
    assert first.taken in opened.inner_text() and f"{first.results} results" in opened.inner_text()
    assert opened.bounding_box()["y"] < page.viewport_size["height"] / 2


def test_a_question_lights_its_elements_on_the_plans_that_have_them(show, results):
    page = show(with_question(results, elements=(*ids(results, "C1", "U2", "U3"), "unread")))
    page.click("#extra-1 summary")
    assert page.locator(".question[open]").count() == 1
    assert page.locator("#where option").all_text_contents() == [
        "Level 1, slab at +3.00 m (1)",
        "Level 2, slab at +6.00 m (2)",
    ]
    assert sorted(page.locator("#where .mark").all_text_contents()) == ["U2", "U3"]
    assert page.locator("#where .lit").count() == 2
    page.select_option("#where select", index=0)
    assert page.locator("#where .mark").all_text_contents() == ["C1"]
    assert "1 element could not be drawn" in page.inner_text("#where")
    page.click("#where summary")
    assert "unread" in page.locator("#where table").inner_text()


@pytest.mark.parametrize("has_clipboard", [True, False])
def test_one_click_copies_keys_that_are_the_answer(show, results, has_clipboard):
    answer = {"slab": {"d_mm": 200 + has_clipboard}, "override": [{"select": HOSTILE, "confirmed": ["a_kind"]}]}
    page = show(with_question(results, answer=answer, text=HOSTILE, taken=HOSTILE, remedy=HOSTILE))
    if not has_clipboard:
        page.evaluate("delete Navigator.prototype.clipboard")
    page.click("#extra-1 summary")
    page.click("#extra-1 .copy")
    page.wait_for_selector("#extra-1 .copy:text-is('Copied')")
    page.evaluate("document.body.append(document.createElement('textarea'))")
    page.press("textarea", "ControlOrMeta+V")
    assert tomllib.loads(page.input_value("textarea")) == answer
    assert page.inner_text("#extra-1").count(HOSTILE) == 3
    assert page.locator("img").count() == 0


def test_a_question_with_no_answer_offers_its_remedy_and_no_keys(show, results):
    page = show(with_question(results, answer=None, elements=(), remedy="Give the soil."))
    page.click("#extra-1 summary")
    assert "Give the soil." in page.inner_text("#extra-1")
    assert page.locator("#extra-1 button, #extra-1 pre, #where svg").count() == 0


def test_from_a_question_to_its_results_and_back(show, results):
    (question,) = asked(results, "concrete_grade")
    page = show(results)
    page.click(f"#{results.questions[-1].id} summary")
    page.click(f"#{question.id} summary")
    page.click("#where summary")
    assert "The grade of the concrete is assumed." in page.locator("#where tr", has_text=HOSTILE).inner_text()
    page.click(f"#{question.id} .list")
    assert 0 < page.locator("#table tbody tr").count() == question.results < len(results.results)
    page.locator("#table tbody tr").first.click()
    line = page.locator("#working li", has_text=question.text)
    assert "The grade of the concrete is assumed." in line.inner_text()
    page.evaluate("choose(questions.length - 1)")
    line.locator("a").click()
    assert not page.is_visible("#working")
    assert page.get_attribute(".question[open]", "id") == question.id


def test_the_headline_is_not_green_while_a_question_is_open(show, results):
    passing = replace(results, results=tuple(r for r in results.results if r.status == "pass"))
    assert passing.results
    assert show(passing).get_attribute(".verdict", "class") == "verdict review"


def test_printing_holds_every_question_with_what_was_taken(show, results):
    page = show(results)
    page.emulate_media(media="print")
    page.evaluate("window.onbeforeprint()")
    printed = page.inner_text("#questions")
    assert all(question.taken in printed for question in results.questions)
    page.evaluate("window.onafterprint()")
    assert page.locator(".question[open]").count() == 1
