"""What a subject is given."""

from __future__ import annotations

from dataclasses import dataclass, field

from loadpath.checks.analysis.forces import ForceSet
from loadpath.checks.findings import Findings, Progress, no_progress
from loadpath.checks.settings import Settings
from loadpath.geometry.structure import Structure


@dataclass(frozen=True)
class Context:
    structure: Structure
    settings: Settings
    forces: ForceSet
    progress: Progress = no_progress
    findings: Findings = field(default_factory=Findings)  # for what a subject has to say besides its cases
