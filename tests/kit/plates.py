"""The analysis of one floor on its own."""

from loadpath.checks.analysis.plate.analysis import Analyser
from loadpath.checks.analysis.plate.layout import Layout, LoadsFromAbove, Response
from loadpath.checks.analysis.plate.turning import Turned


def analyse(layout: Layout, from_above: LoadsFromAbove | None = None, with_plate: bool = True) -> Response:
    return Analyser().analyse(Turned(layout), from_above, with_plate)
