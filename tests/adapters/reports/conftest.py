import pytest

from kit.browser import chromium
from loadpath.adapters.drawing.sheets import storey_sheets
from loadpath.adapters.reports.report import report_html


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def show(browser, tmp_path):
    page, problems = browser.new_page(), []
    page.on("pageerror", problems.append)
    page.on("request", lambda request: request.url.endswith("report.html") or problems.append(request.url))

    def show(results):
        (tmp_path / "report.html").write_bytes(
            report_html(results, lambda turn: storey_sheets(results, turn), "loadpath")
        )
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield show
    page.close()
    assert problems == []
