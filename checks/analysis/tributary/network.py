"""The nodes of the columns, walls and beams of a floor, and which of them move as one rigid body."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_matrix, csgraph

from loadpath.checks.analysis.tributary.layout import Layout
from loadpath.checks.analysis.tributary.stations import BeamStations, beam_stations, line_pieces
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.shapes import points_at


@dataclass(frozen=True, eq=False)
class Network:
    """Nodes in order: those of the columns, of the lines, then of the beams."""

    points: Array
    body: Indices  # the rigid body of each node
    columns: Indices
    lines: list[Indices]
    pieces: list[Array]  # of each line: one for each of its nodes
    beams: list[Indices]
    stations: list[BeamStations]


def build_network(layout: Layout) -> Network:
    size, outline = _spacing(layout), layout.outline
    stations = beam_stations(layout, 0.7 * size)
    on_beams = [points_at(beam.axis, along.s) for beam, along in zip(layout.beams, stations, strict=True)]
    shapely.prepare(outline)
    pieces = [line_pieces(line, outline, size) for line in layout.lines] if outline is not None else []
    on_lines = [piece.mean(axis=1) for piece in pieces]
    centres = shapely.get_coordinates([column.section.centroid for column in layout.columns])
    groups = [centres, *on_lines, *on_beams]
    points = np.concatenate(groups)
    columns, *others = np.split(np.arange(len(points)), np.cumsum([len(group) for group in groups])[:-1])
    lines, beams = others[: len(on_lines)], others[len(on_lines) :]
    first, second = np.array(_frame_ties(columns, beams, stations), dtype=np.intp).reshape(-1, 2).T
    graph = coo_matrix((np.ones(len(first)), (first, second)), shape=(len(points),) * 2)
    body = csgraph.connected_components(graph, directed=False)[1].astype(np.intp)
    return Network(points, body, columns, lines, pieces, beams, stations)


def _spacing(layout: Layout) -> float:
    """About a seventh of a bay."""
    if layout.outline is None:
        return 0.5
    supports = len(layout.columns) + sum(line.axis.length for line in layout.lines) / 6
    return float(np.clip(np.sqrt(layout.outline.area / max(supports, 4)) / 6, 0.25, 1.0))


def _frame_ties(columns: Indices, beams: list[Indices], stations: list[BeamStations]) -> list[tuple[int, int]]:
    ties = []
    for index, (nodes, along) in enumerate(zip(beams, stations, strict=True)):
        for column, (start, end) in along.columns:
            ties += [(node, columns[column]) for node in nodes[along.at(start) : along.at(end) + 1]]
        for other, s in along.junctions.items():
            ties.append((nodes[along.at(s)], beams[other][stations[other].at(stations[other].junctions[index])]))
    return ties
