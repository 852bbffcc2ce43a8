"""The second core and the kept analysis change no result."""

import os
import signal
import sys
import time
from dataclasses import replace
from functools import partial

import pytest

from kit.runs import GIVEN, saved, small_floor
from loadpath import forces
from loadpath.checks.constants import Constant, overriding
from loadpath.cores import on_cores
from loadpath.outputs import writers
from loadpath.process import Means
from loadpath.reuse import cache_folder, reusing
from loadpath.run import evaluate, prepare

forking = pytest.mark.skipif(sys.platform != "linux", reason="only Linux shares a run between cores")
PROJECT = {"codes": {"set": "eurocode"}, "design": {"reinforcement": "required"}, "slab": GIVEN}


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return saved(small_floor(), tmp_path_factory.mktemp("model") / "floor.ifc")


@pytest.fixture
def analyses(monkeypatch):
    made, derive = [], forces.derive
    monkeypatch.setattr(forces, "derive", lambda *given: made.append(1) or derive(*given))
    return made


def outcome(model, project, means):
    job = prepare(model, project)
    results = evaluate(job, means=means)
    made = writers(job.opened, results)
    return made["results.json"](), made["schedule.csv"](), results.tables, [r.steps for r in results.results]


def after(path):
    """Holds this process back until a copy has made the file, so that the copy surely takes the next task."""
    for _ in range(3000):
        if path.exists():
            break
        time.sleep(0.01)
    return os.getpid()


@forking
def test_a_copy_takes_a_task(tmp_path):
    flag = tmp_path / "flag"
    first, second = on_cores([partial(after, flag), lambda: flag.touch() or os.getpid()], 2)
    assert first == os.getpid() != second


@forking
def test_the_task_of_a_killed_copy_is_done_again(tmp_path):
    flag, parent = tmp_path / "flag", os.getpid()

    def deadly():
        flag.touch()
        return "done" if os.getpid() == parent else os.kill(os.getpid(), signal.SIGKILL)

    assert on_cores([partial(after, flag), deadly], 2) == [parent, "done"]


@forking
def test_the_error_is_that_of_the_first_task_that_has_one():
    with pytest.raises(ZeroDivisionError):
        on_cores([int, lambda: 1 / 0, lambda: {}["key"], int], 3)


@forking
def test_results_do_not_depend_on_the_cores(model):
    def each_in_a_copy(tasks):
        return on_cores([partial(time.sleep, 0.2), *reversed(tasks)], 4)[:0:-1]

    assert outcome(model, PROJECT, Means(each_in_a_copy)) == outcome(model, PROJECT, Means())


def test_an_analysis_is_kept_for_other_bars_and_not_for_another_load(model, tmp_path, analyses):
    means = Means(cache=tmp_path / "kept")
    bars = {
        **PROJECT,
        "slab": {**GIVEN, "rho_percent": 0.7},
        "column": {"rho_percent": 2},
        "override": [{"select": "C5", "bar_mm": 25}],
    }
    evaluate(prepare(model, PROJECT), means=means)
    kept = outcome(model, bars, means)
    assert len(analyses) == 1
    assert kept == outcome(model, bars, Means())
    evaluate(prepare(model, {**PROJECT, "slab": {**GIVEN, "live_kPa": 2.01}}), means=means)
    assert len(analyses) == 3


def test_whatever_the_analysis_rests_on_makes_it_anew(model, tmp_path, monkeypatch):
    monkeypatch.setattr("loadpath.checks.constants.CONSTANTS", {})
    factor, job, made = Constant("test.factor", 1.0, "a factor"), prepare(model, PROJECT), []

    def kept(structure=job.structure, **constants):
        with overriding({f"test.{key}": value for key, value in constants.items()}):
            return reusing(tmp_path, lambda *_: made.append(1) or factor.value, structure, job.settings, None), len(
                made
            )

    assert [kept(), kept(), kept(unread=3.0), kept(factor=2.0), kept()] == [(1, 1), (1, 1), (1, 1), (2, 2), (1, 3)]
    first, *others = job.structure.model.elements
    moved = replace(job.structure.model, elements=(replace(first, z_min=first.z_min - 1e-6), *others))
    assert kept(replace(job.structure, model=moved)) == (1, 4)
    for entry in tmp_path.iterdir():
        entry.write_bytes(entry.read_bytes()[:-3] + b"\1\0.")
    assert [kept(), kept()] == [(1, 5), (1, 5)]
    monkeypatch.setattr("loadpath.reuse._code", lambda: ("another version",))
    assert kept() == (1, 6)


@forking
def test_a_folder_that_others_can_write_to_is_not_used(model, tmp_path):
    job = prepare(model, PROJECT)
    tmp_path.chmod(0o777)
    assert reusing(tmp_path, lambda *_: 7, job.structure, job.settings, None) == 7
    assert list(tmp_path.iterdir()) == []


def test_the_cache_can_be_moved_or_switched_off(monkeypatch, tmp_path):
    assert cache_folder() is None
    monkeypatch.setenv("LOADPATH_CACHE", str(tmp_path))
    assert cache_folder() == tmp_path
