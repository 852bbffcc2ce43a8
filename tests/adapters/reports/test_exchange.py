"""The schedule, results.json, JUnit and the BCF file, read back by other people's readers."""

import csv
import io
import json
import zipfile
from dataclasses import replace
from importlib.resources import files
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest

import loadpath
from kit.runs import GIVEN, small_floor
from loadpath.adapters.reports.batch import Outcome, batch_files
from loadpath.adapters.reports.bcf import failures_bcf
from loadpath.adapters.reports.results_json import results_json
from loadpath.adapters.reports.schedule import schedule_csv, schedule_xlsx
from loadpath.adapters.reports.wording import ratio_text
from loadpath.checks.questions import Question

NAMES = ["=A1", "+1", "@SUM(1)", 'a,"b"', "<b>Cột & Колонна"]


@pytest.fixture(scope="module")
def results():
    model = small_floor(NAMES, unit="mm", origin=(1000, 2000))
    return loadpath.check(model.file, {"slab": {**GIVEN, "live_kPa": 12}, "codes": {"members": []}})


def test_a_name_stays_text_in_the_schedule(results):
    rows = list(csv.DictReader(io.StringIO(schedule_csv(results).decode("utf-8-sig"))))
    assert len(rows) == len(results.results)
    assert {"'=A1", "'+1", "'@SUM(1)", *NAMES[3:]} <= {row["name"] for row in rows}
    sheet = openpyxl.load_workbook(io.BytesIO(schedule_xlsx(results))).active
    assert set(NAMES) <= {cell.value for cell in sheet["D"]}
    assert {cell.data_type for cell in sheet["D"]} == {"s"}
    assert sheet["B2"].value == pytest.approx(max(r.utilisation for r in results.results), abs=1e-4)


def test_each_failure_has_a_topic_that_looks_at_it(results, tmp_path):
    bcfxml = pytest.importorskip("bcf.bcfxml")
    (tmp_path / "f.bcf").write_bytes(failures_bcf(results))
    elements, seen = {element.id: element for element in results.elements}, []
    names = zipfile.ZipFile(tmp_path / "f.bcf").namelist()
    assert {name.partition("/")[0] + "/" for name in names if "/" in name} <= set(names)
    with bcfxml.load(tmp_path / "f.bcf") as issues:
        for topic in issues.topics.values():
            (view,) = (viewpoint.visualization_info for viewpoint in topic.viewpoints.values())
            element, camera = elements[view.components.selection.component[0].ifc_guid], view.perspective_camera
            eye, way = (np.array([v.x, v.y, v.z]) for v in (camera.camera_view_point, camera.camera_direction))
            assert np.cross([*element.centroid_xy_m, 3.0] - eye, way) == pytest.approx([0, 0, 0], abs=1e-4)
            assert topic.topic.title.startswith(f"{element.name}: punching fails")
            failed = [r for r in results.results if (r.element, r.status) == (element.id, "fail")]
            assert all(f"{ratio_text(r.utilisation)}. {r.reason}" in topic.topic.description for r in failed)
            seen.append(element.id)
    assert seen
    assert sorted(seen) == sorted({r.element for r in results.results if r.status == "fail"})


def test_the_schedule_and_results_json_name_the_open_questions():
    results = loadpath.check(small_floor().file)
    heading, *rows = csv.reader(io.StringIO(schedule_csv(results).decode("utf-8-sig")))
    assert heading[-4:] == ["reason", "fix", "requires", "questions"]
    assert sorted((row[-4], tuple(row[-1].split())) for row in rows) == sorted(
        (r.reason, r.questions) for r in results.results
    )
    stored = json.loads(results_json(results))
    assert stored["questions"]
    for question in stored["questions"]:
        assert question["results"] == sum(question["id"] in r["questions"] for r in stored["results"])
    jsonschema = pytest.importorskip("jsonschema")
    schema = json.loads(files("loadpath").joinpath("schemas/results.schema.json").read_bytes())
    jsonschema.validate(stored, schema)
    next(r for r in stored["results"] if r["status"] == "review").update(status="pass", assumed=[])
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(stored, schema)


def test_a_question_on_the_whole_run_keeps_a_batch_from_passing(tmp_path):
    results = loadpath.check(small_floor().file, {"slab": GIVEN, "codes": {"members": [], "punching": ["EC2"]}})
    assert results.exit_status == 0
    question = Question(id="a-1", kind="a", text="Is it?", taken="No.", remedy="", elements=(), results=0, answer=None)
    results = replace(results, questions=(question,))
    (tmp_path / "m").mkdir()
    (tmp_path / "m" / "results.json").write_bytes(results_json(results))
    made = batch_files([Outcome("m.ifc", "m", None, None, results.exit_status, "", results.summary)], tmp_path)
    assert json.loads(made[tmp_path / "summary.json"])["models"][0]["status"] == "review"
    junit = ElementTree.fromstring(made[tmp_path / "junit.xml"])
    assert [(skipped.get("message"), skipped.text) for skipped in junit.iter("skipped")] == [("Is it? No.",) * 2]


def test_a_failing_ratio_is_never_rounded_to_one():
    assert [ratio_text(ratio) for ratio in (1.0, 1.0004, 0.83, None)] == ["1.00", "1.01", "0.83", "-"]
