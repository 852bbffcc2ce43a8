"""Whole runs on the real models."""

from collections import Counter

import ezdxf
import pytest

from kit.runs import run, stored
from kit.shared import SHARED, shared

MODELS = sorted(path.name for path in (SHARED / "models").glob("*") if path.suffix in (".ifc", ".dxf"))


@pytest.mark.long
@pytest.mark.parametrize("name", MODELS)
def test_every_element_is_accounted_for_and_nothing_passes_unasked(tmp_path, name):
    assert run("check", shared(f"models/{name}"), "--out", tmp_path) in (1, 3)
    written, manifest = stored(tmp_path), stored(SHARED / "models", "manifest.json")[name]
    answered = {id for result in written["results"] for id in (result["element"], *result["related"])}
    skipped = {entry["id"] for entry in written["skipped"] if entry["reason"]}
    known = [*(e["id"] for e in written["elements"]), *manifest.get("elements", ()), *manifest.get("no_geometry", ())]
    assert set(known) - answered - skipped == set()
    assert [r for r in written["results"] if r["status"] == "pass" and r["check"] != "pile_spacing"] == []
    keys = Counter((r["element"], r["check"], r["code"], r["place"]) for r in written["results"])
    assert [key for key, count in keys.items() if count > 1] == []
    assert ezdxf.readfile(next(tmp_path.glob("*.checked.dxf"))).audit().errors == []
    asked = {question["id"]: question["results"] for question in written["questions"]}
    assert len(asked) <= 20
    assert +Counter(asked) == Counter(id for result in written["results"] for id in result["questions"])
    assert all(result["questions"] for result in written["results"] if result["status"] in ("review", "not_checked"))
    assert max((len(result["reason"]) for result in written["results"]), default=0) <= 200
    if name == "hhs_office_flat_slab.ifc":
        rated = Counter(r["code"] for r in written["results"] if r["check"] == "punching" and r["utilisation"])
        assert rated == dict.fromkeys(("EC2", "ACI318", "SP63", "SNiP"), 131)
    if name == "revit_school_frame.ifc":  # its 100 mm slabs lie between beams of 700 mm, so they cannot punch
        assert [r for r in written["results"] if r["check"] == "punching" and r["status"] == "fail"] == []
