"""report.html in a real browser."""

from dataclasses import replace

import pytest

import loadpath
from kit.runs import GIVEN, small_floor

HOSTILE = "</script><img src=x onerror=document.title=1>"


@pytest.fixture(scope="module")
def results():
    project = {"slab": {**GIVEN, "live_kPa": 6}, "codes": {"members": []}}
    return loadpath.check(small_floor([HOSTILE, "<i>x</i>"]).file, project)


def column_of(page, number):
    return page.locator(f"#table tbody td:nth-child({number})").all_text_contents()


def test_sorting_and_filtering(show, results):
    page = show(results)
    assert column_of(page, 1)[0] == "fail"
    for descending in (True, False):
        page.click("#table th[data-sort=ratio]")
        ratios = [float(text) for text in column_of(page, 2)]
        assert ratios == sorted(ratios, reverse=descending)
    page.select_option("#status", "fail")
    assert column_of(page, 1) == ["fail"] * results.summary["fail"]
    page.select_option("#status", "")
    page.fill("#search", "c9")
    assert sorted(column_of(page, 6)) == ["ACI318", "EC2", "SNiP", "SP63"]


def test_a_click_on_the_plan_opens_the_working(show, results):
    page = show(results)
    page.locator(".plan .mark", has_text="C5").click()
    page.locator("#working .tabs button", has_text="EC2").click()
    assert page.text_content("#working h2") == "C5: punching, EC2"
    middle = next(element.id for element in results.elements if element.name == "C5")
    result = next(r for r in results.results if (r.element, r.code) == (middle, "EC2"))
    text = page.text_content("#working")
    assert all(step.in_numbers in text for step in result.steps)
    assert page.locator("#working svg .r-status").count() > 0


def test_the_worst_failure_opens_from_the_top_of_the_page(show, results):
    page = show(results)
    worst = max(results.results, key=lambda result: result.severity)
    page.locator("#worst button").first.click()
    assert worst.element in page.text_content("#working") and worst.code in page.text_content("#working h2")


def test_names_stay_text(show, results):
    page = show(results)
    page.fill("#search", "onerror")
    page.locator("#table tbody tr").first.click()
    assert HOSTILE in page.text_content("#working")
    assert "<i>x</i>" in page.locator(".plan .mark").all_text_contents()
    assert page.locator("img").count() == 0


@pytest.mark.long
def test_printing_holds_the_rows_and_the_chosen_working(show, results):
    page = show(replace(results, results=results.results * 8))
    assert len(column_of(page, 1)) == 200
    page.evaluate(
        "addEventListener('beforeprint', () => window.printed = document.querySelector('#table').rows.length)"
    )
    assert page.pdf().startswith(b"%PDF")
    assert page.evaluate("window.printed") == 1 + 8 * 36
    page.fill("#search", "C5")
    page.evaluate("window.print = () => {}")
    page.click("#print-working")
    assert page.locator("#printed-working article").count() == 8 * 4


@pytest.mark.long
def test_a_large_report_builds_only_its_first_page(show, results):
    page = show(replace(results, results=results.results * 223))
    assert page.text_content("#count").startswith("8028 of 8028")
    assert page.evaluate("document.querySelectorAll('*').length") < 4000
    page.click("#more")
    assert len(column_of(page, 1)) == 1200
