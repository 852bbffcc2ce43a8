"""A beam of six metres under diagrams from statics, checked without an analysis."""

from types import SimpleNamespace

import numpy as np

from kit.elements import beam, column
from loadpath.checks.analysis.forces import BeamForces, Diagram
from loadpath.checks.context import Context
from loadpath.checks.subjects import check_subjects
from loadpath.geometry.model import Model
from loadpath.project.read import read_project
from loadpath.run import job_of
from loadpath.sources import Opened

CODES = ["EC2", "ACI318-19", "SP63", "TCVN5574-2018"]
GIVEN = {"concrete": "C30/37", "steel": "B500", "cover_mm": 40, "stirrup_mm": 10, "stirrup_spacing_mm": 150}
BARS = {**GIVEN, "bottom_bars": "3x20", "top_bars": "2x12"}
REQUIRED = {"design": {"reinforcement": "required"}}
SIMPLE = [column("C1", 0, 0), column("C2", 6, 0), beam("B", (0, 0), (6, 0))]
S = np.linspace(0, 6, 4)


def span(q, left=0.0, right=0.0, state="uls", T=0.0, N=0.0):
    """Six metres under a uniform load, with these end moments."""
    V = q * (3 - S) + (right - left) / 6
    M = q * S * (6 - S) / 2 + left + (right - left) * S / 6
    return Diagram(f"{state} {q} {left}", S, V, M, T + 0 * S, state, N_kN=N + 0 * S)


def forces(*diagrams, lasting=10.0, whole=None, supports=((0, 0), (6, 6))):
    service = span(whole or 1.3 * lasting, state="sls"), span(lasting, state="quasi")
    return BeamForces(diagrams, supports, in_service=service)


def run(given, keys, code="EC2", elements=SIMPLE, **project):
    project = read_project({"codes": {"members": [code]}, "beam": keys, **project})
    job = job_of(Opened("model.ifc", "ifc", None, Model(tuple(elements))), project, None)
    context = Context(job.structure, job.settings, SimpleNamespace(in_beam=lambda *_: given))
    return {result.check: result for result in check_subjects(context, ["beams"])}


def given_back(results):
    values = (pair for result in results for pair in result.values.items())
    return {key.removeprefix("required_"): value for key, value in values if key.startswith("required_")}
