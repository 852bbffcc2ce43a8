import json
import re
import shlex
import tomllib
from dataclasses import replace

import ezdxf
import ifcopenshell
import jsonschema
import pytest
from rich.console import Console

import loadpath
from kit.runs import run, saved, small_floor, stored, write_project
from loadpath import terminal
from loadpath.checks.results import Status
from loadpath.project.read import read_project
from loadpath.project.schema import Project


@pytest.fixture
def model(tmp_path):
    return saved(small_floor(), tmp_path / "floor.ifc")


def schema(which, capsys):
    capsys.readouterr()
    assert run("schema", which) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(("slab", "status"), [({}, 0), ({"live_kPa": 30}, 1)])
def test_exit_status_and_files(tmp_path, model, capsys, slab, status):
    before, out = model.read_bytes(), tmp_path / "out"
    words = "check", model, "--project", write_project(tmp_path / "p.toml", **slab), "--out", out
    assert run(*words) == status
    assert run(*words, "--exit-zero") == 0
    assert model.read_bytes() == before
    files = {"results.json", "report.html", "floor.checked.dxf", "floor.checked.ifc", "schedule.csv", "failures.bcf"}
    assert {path.name for path in out.iterdir()} == files
    jsonschema.validate(stored(out), schema("results", capsys))


def test_a_bare_model_is_screened_but_never_passes(tmp_path, model, capsys):
    assert run("check", model, "--out", tmp_path / "out") in (1, 3)
    assert stored(tmp_path / "out")["summary"]["pass"] == 0
    assert "live_kPa = " in capsys.readouterr().out


def test_the_function_and_the_command_agree_and_an_open_model_is_left_alone(tmp_path, model):
    project = write_project(tmp_path / "p.toml")
    run("check", model, "--project", project, "--out", tmp_path / "out")
    live = ifcopenshell.open(str(model))
    before = live.to_string()
    results = loadpath.check(live, project)
    assert live.to_string() == before
    assert [(r.element, r.code, r.status, r.utilisation) for r in results.results] == [
        (r["element"], r["code"], r["status"], r["utilisation"]) for r in stored(tmp_path / "out")["results"]
    ]


@pytest.mark.parametrize("fault", ["missing", "empty", "truncated", "text", "pdf", "folder", "project", "out"])
def test_bad_input_gets_one_line_and_leaves_nothing(tmp_path, model, capsys, fault):
    words, out, whole = [model], tmp_path / "out", model.read_bytes()
    contents = {"empty": b"", "truncated": whole[: whole.index(b"\n", len(whole) // 2) + 1], "text": b"hello"}
    if fault in contents:
        model.write_bytes(contents[fault])
    elif fault == "project":
        words += ["--project", write_project(tmp_path / "p.toml", depth=3)]
    elif fault == "out":
        out = model / "out"
    else:
        words = [{"missing": tmp_path / "none.ifc", "pdf": tmp_path / "a.pdf", "folder": tmp_path}[fault]]
    assert run("check", *words, "--out", out) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert str(tmp_path) in line
    assert "internal error" not in line
    assert not out.exists()


def test_a_wrong_property_set_names_its_element(tmp_path, capsys):
    built = small_floor()
    built.properties(built.file.by_type("IfcColumn")[:1], "Loadpath_Input", {"dmm": 150.0})
    assert run("check", saved(built, tmp_path / "m.ifc"), "--out", tmp_path / "out") == 2
    assert re.search(r'Loadpath_Input of C1 .*Did you mean "d_mm"', capsys.readouterr().err)


def test_inspect_lists_elements_in_world_metres(tmp_path, capsys):
    assert run("inspect", saved(small_floor(unit="mm", origin=(5e5, 6e6)), tmp_path / "m.ifc"), "--json") == 0
    middle = next(e for e in json.loads(capsys.readouterr().out)["elements"] if e["name"] == "C5")
    assert [*middle["centroid_xy_m"], middle["plan_area_m2"]] == pytest.approx([5e5 + 5, 6e6 + 5, 0.16], abs=1e-6)


def uncommented(text):
    return re.sub(r"(?m)^#(?=\S)", "", text)


@pytest.mark.parametrize("flags", [[], ["--all"]])
def test_init_sets_nothing_and_never_overwrites(model, capsys, flags):
    assert run("init", model, *flags) == 0
    path = model.with_suffix(".toml")
    assert read_project(path).model_dump() == Project().model_dump()
    assert "9 columns" in path.read_text()
    assert all((text in path.read_text()) == bool(flags) for text in ("thickness 240 mm", "#[[quay]]", "#sea_side"))
    assert run("init", model) == 2
    assert "exists already" in capsys.readouterr().err


def test_the_keys_of_init_answer_every_question_that_has_an_answer(model):
    run("init", model)
    text = model.with_suffix(".toml").read_text()
    assert len(text.splitlines()) < 60
    before, after = loadpath.check(model), loadpath.check(model, tomllib.loads(uncommented(text)))
    assert any(question.answer for question in before.questions)
    assert {q.id for q in after.questions} == {q.id for q in before.questions if q.answer is None}
    assert [r.utilisation for r in after.results] == [r.utilisation for r in before.results]


def test_init_extends_a_project_and_asks_only_what_is_still_open(tmp_path, model):
    (tmp_path / "office").mkdir()
    office = tmp_path / "office" / "office.toml"
    office.write_text("[slab]\ndead_kPa = 1\nlive_kPa = 3\n")
    assert run("init", model, "--project", office) == 0
    assert "live_kPa" not in model.with_suffix(".toml").read_text()
    assert read_project(model.with_suffix(".toml")).slab.live_kPa == 3


def test_the_examples_of_init_are_toml_that_fits_the_schema(model, capsys):
    run("init", model, "--all", "--out", "-")
    examples = tomllib.loads(uncommented(capsys.readouterr().out))
    jsonschema.validate(examples, schema("project", capsys))
    assert read_project({"quay": examples["quay"], "override": examples["override"]}).quay[0].select


@pytest.mark.long
def test_baseline_tells_new_failures_from_fixed_and_vanished_ones(tmp_path, model, capsys):
    def changes(name, baseline, model=model, **slab):
        project = write_project(tmp_path / "p.toml", **slab)
        run("check", model, "--project", project, "--out", tmp_path / name, *baseline)
        return [row[0] for row in stored(tmp_path / name)["tables"][0]["rows"]]

    changes("light", ())
    worse = changes("heavy", ("--baseline", tmp_path / "light" / "results.json"), live_kPa=30)
    failures, against_heavy = (
        stored(tmp_path / "heavy")["summary"]["fail"],
        ("--baseline", tmp_path / "heavy/results.json"),
    )
    assert worse == ["newly fails"] * failures
    assert f"newly fails: {failures}" in capsys.readouterr().out
    assert changes("again", against_heavy) == ["fixed"] * failures
    assert changes("open", against_heavy, d_mm=900) == ["failed, now not checked"] * failures
    assert run("check", model, "--baseline", model) == 2


def test_an_output_that_cannot_be_replaced_leaves_the_others_as_they_were(tmp_path, model, capsys):
    out = tmp_path / "out"
    (out / "schedule.csv").mkdir(parents=True)  # stands in for one that a spreadsheet has locked
    (out / "report.html").write_text("older")
    assert run("check", model, "--out", out) == 2
    assert "schedule.csv: cannot be written" in capsys.readouterr().err
    assert (out / "report.html").read_text() == "older"
    assert {path.name for path in out.iterdir()} == {"schedule.csv", "report.html"}


def test_a_path_that_the_system_refuses_is_bad_input(tmp_path, capsys):
    assert run("check", tmp_path / ("x" * 300 + ".ifc")) == 2
    assert "internal error" not in capsys.readouterr().err


@pytest.mark.long
def test_an_older_workbook_is_pointed_out(tmp_path, model, capsys):
    for flags, told in ((["--xlsx"], False), ([], True)):
        run("check", model, "--out", tmp_path / "out", *flags)
        assert ("schedule.xlsx is not from this run" in capsys.readouterr().out) is told


def test_init_gives_a_command_that_can_be_pasted(tmp_path, capsys):
    assert run("init", saved(small_floor(), tmp_path / "Tòa nhà А.ifc")) == 0
    command = shlex.split(capsys.readouterr().out.splitlines()[-1])
    assert command[2:] == [str(tmp_path / "Tòa nhà А.ifc"), "--project", str(tmp_path / "Tòa nhà А.toml")]


@pytest.mark.parametrize("flags", [[], ["--all"]])
def test_init_keeps_the_keys_that_a_drawing_was_read_with(tmp_path, flags):
    drawing = ezdxf.new()
    for layer, low, high in (("A", 0, 6000), ("B", 2800, 3200)):
        corners = [(low, low), (high, low), (high, high), (low, high)]
        drawing.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})
    drawing.saveas(tmp_path / "plan.dxf")
    given = tmp_path / "given.toml"
    given.write_text(
        '[dxf]\nunit = "mm"\nslab = ["A"]\ncolumn = ["B"]\nopening = []\n'
        '[[dxf.plans]]\nname = "Roof"\nat = [100, 100]\nlevel_m = 3.0\n'
    )
    assert run("init", tmp_path / "plan.dxf", "--project", given, *flags) == 0
    assert read_project(tmp_path / "plan.toml").dxf == read_project(given).dxf


def test_what_selects_nothing_heads_the_notes(model):
    quay = {"select": "Berth*", "structure_class": 2, "sea_side": "-y", "water_levels_m": [0], "bed_level_m": -9}
    notes = loadpath.check(model, {"quay": [quay], "override": [{"select": "Archive", "live_kPa": 7.5}]}).notes
    assert [note.partition(" ")[0] for note in notes[:2]] == ["[[override]]", "[[quay]]"]


def test_a_run_with_no_result_says_what_it_skipped(tmp_path, model, capsys):
    (tmp_path / "p.toml").write_text("[codes]\npunching = []\nmembers = []\n")
    assert run("check", model, "--project", tmp_path / "p.toml", "--out", tmp_path / "out") == 3
    assert "9 × " in capsys.readouterr().out


@pytest.mark.parametrize("width", [60, 80])
def test_the_worst_results_keep_to_a_line_each_in_a_narrow_window(tmp_path, monkeypatch, capsys, width):
    names = [f"Concrete column - round:Concrete column d=300:57348{i}" for i in range(9)]
    results = loadpath.check(saved(small_floor(names), tmp_path / "floor.ifc"), write_project(tmp_path / "p.toml"))
    monkeypatch.setattr(terminal, "_console", lambda: Console(width=width))
    terminal.show_results(results)
    table = capsys.readouterr().out.split("Worst results\n")[1].split("\n\n")[0].splitlines()
    assert len(table) == 1 + 5
    assert all("punching" in line and "C#" in line for line in table[1:])


@pytest.mark.long
def test_a_first_run_fits_one_screen_and_its_commands_run(tmp_path, model, capsys):
    run("check", model, "--out", tmp_path / "out")
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) <= 30
    init, check = (shlex.split(line)[1:] for line in lines[-2:])
    assert run(*init) == 0
    assert run(*check, "--out", tmp_path / "out") in (1, 3)


def test_where_nothing_could_be_checked_the_headline_says_so(tmp_path, model, capsys):
    assert run("check", model, "--project", write_project(tmp_path / "p.toml", d_mm=900), "--out", tmp_path) == 3
    assert capsys.readouterr().out.startswith("floor.ifc: nothing could be checked, and 1 question is open")


def test_a_review_is_not_hidden_behind_a_pass_with_a_higher_ratio(model, capsys):
    results = loadpath.check(model, {"codes": {"members": [], "punching": ["EC2"]}})
    review = min(results.results, key=lambda result: result.utilisation)
    passing = replace(review, code="SP63", status=Status.PASS, assumed=(), questions=(), utilisation=1.0)
    terminal.show_results(replace(results, results=(passing, review)))
    assert capsys.readouterr().out.split("Worst results\n")[1].splitlines()[1].startswith("review")
