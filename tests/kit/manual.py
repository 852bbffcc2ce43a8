"""The pages of the manual, as the tests read them."""

import re
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def blocks(page):
    """The language and text of each fenced block, also of those that are indented in a list."""
    found = re.findall(r"(?ms)^( *)```(\w+)\n(.*?)^\1```", (ROOT / "docs" / page).read_text(encoding="utf-8"))
    return [(language, textwrap.dedent(text)) for _, language, text in found]
