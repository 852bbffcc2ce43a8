"""The analysis of one floor on its own."""

from loadpath.checks.analysis.plate.analysis import Analyser
from loadpath.checks.analysis.plate.layout import Imposed, Layout, Response
from loadpath.checks.analysis.plate.turning import Turned


def analyse(layout: Layout, imposed: Imposed | None = None, with_plate: bool = True) -> Response:
    return Analyser().analyse(Turned(layout), imposed, with_plate)
