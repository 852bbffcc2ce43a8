"""No kind of question goes without its test."""

from pathlib import Path

import pytest

from loadpath.modules import all_topics

TESTS = "".join(path.read_text(encoding="utf-8") for path in Path(__file__).parent.glob("test_*.py"))


@pytest.mark.parametrize("kind", all_topics())
def test_a_test_settles_it(kind):
    assert f'"{kind}"' in TESTS, "call assert_settled for it, in this folder"
