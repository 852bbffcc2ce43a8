"""Worked cases of sections and members, each with its origin."""

import json
from pathlib import Path

CASES = {case["id"]: case for case in json.loads(Path(__file__).with_name("section_cases.json").read_text())}
