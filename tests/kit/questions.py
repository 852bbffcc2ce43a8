"""Whole runs on plain elements, and the proof that an answer settles its question."""

import json

from loadpath.checks.judge import LONGEST_REASON
from loadpath.checks.questions import laid_over
from loadpath.geometry.model import Model
from loadpath.project.read import read_project
from loadpath.run import evaluate, job_of
from loadpath.sources import Opened


def results_of(elements, project=None, table=None, **model):
    """What `loadpath.check` gives for a model of these elements. `table` is the path of a load table."""
    opened = Opened("model.ifc", "ifc", None, Model(tuple(elements), **model))
    return evaluate(job_of(opened, read_project(project), table))


def kinds(result):
    """The kinds of the questions that a result rests on."""
    return {doubt.kind for doubt in result.doubts}


def asked(results, kind):
    return [question for question in results.questions if question.kind == kind]


def assert_settled(kind, run, project=None, mended=None):
    """`run(project)` raises the question, and no longer does with its answer. Returns the question and both runs.

    Where nothing was taken there is no answer. `mended` then does what the remedy says: it is more project keys, or
    another `run`, of a mended model or table.
    """
    project = project or {}
    before = run(project)
    questions = asked(before, kind)
    assert questions, f"{kind} is not among {[question.kind for question in before.questions]}"
    assert before.exit_status != 0
    for result in before.results:
        assert len(result.reason) <= LONGEST_REASON
    for question in questions:
        assert "?" in question.text and question.taken.endswith(".")
        assert not set("{}|") & set(question.text + question.taken)
        assert (question.answer is None) == (mended is not None)
        assert question.answer or question.remedy
        project = laid_over(project, json.loads(json.dumps(question.answer or {})))
    after = mended(project) if callable(mended) else run(laid_over(project, mended or {}))
    assert asked(after, kind) == []
    return questions[0], before, after
