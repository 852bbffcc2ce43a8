"""The nodes of a floor, and which of them move as one rigid body.

Columns, walls and beams have nodes of their own, tied rigidly to the nearest node of the mesh. So the mesh need not
follow axes that miss each other by a few centimetres, and equilibrium is exact whatever the offsets.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_matrix, csgraph
from scipy.spatial import KDTree

from loadpath.checks.analysis.plate.layout import Layout
from loadpath.checks.analysis.plate.stations import BESIDE, BeamStations, beam_stations, line_pieces
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Area
from loadpath.geometry.meshes.meshing import Seeds, Triangulation, points_along, triangulate
from loadpath.geometry.meshes.ties import skewed, unskewed
from loadpath.geometry.shapes import points_at

_FLUSH = 0.0213  # a node this near a column's face lies in it
_MOST_NODES = 60_000


@dataclass(frozen=True, eq=False)
class Network:
    """Nodes in order: those of the mesh, of the columns, of the lines, then of the beams."""

    size: float
    mesh: Triangulation | None
    points: Array
    body: Indices  # the rigid body of each node
    columns: Indices
    lines: list[Indices]
    pieces: list[Array]  # of each line: one for each of its nodes
    beams: list[Indices]
    stations: list[BeamStations]


def usual_size(layout: Layout) -> float:
    """About a seventh of a bay."""
    if layout.outline is None:
        return 0.5
    supports = len(layout.columns) + sum(line.axis.length for line in layout.lines) / 6
    return float(np.clip(np.sqrt(layout.outline.area / max(supports, 4)) / 6, 0.25, 1.0))


def mesh_size(layout: Layout) -> float:
    if layout.outline is None:
        return usual_size(layout)
    return max(layout.mesh_m or usual_size(layout), (layout.outline.area / _MOST_NODES) ** 0.5)


def build_network(layout: Layout, with_plate: bool) -> Network:
    size = mesh_size(layout)
    stations = beam_stations(layout, 0.7 * size)
    on_beams = [points_at(beam.axis, along.s) for beam, along in zip(layout.beams, stations, strict=True)]
    outline = layout.outline
    shapely.prepare(outline)
    pieces = [line_pieces(line, outline, size) for line in layout.lines] if outline is not None else []
    on_lines = [piece.mean(axis=1) for piece in pieces]
    sections = np.array([column.section for column in layout.columns], dtype=object)
    centres = shapely.get_coordinates(shapely.centroid(sections))
    mesh = None
    if with_plate and outline is not None:
        tied = [points for beam, points in zip(layout.beams, on_beams, strict=True) if beam.in_plate]
        mesh = triangulate(_plain(outline), size, _seeds(layout, sections, _joined(tied), _joined(on_lines), size))

    groups = [mesh.points if mesh else np.empty((0, 2)), centres, *on_lines, *on_beams]
    points = np.concatenate(groups)
    _, columns, *others = np.split(np.arange(len(points)), np.cumsum([len(group) for group in groups])[:-1])
    lines, beams = others[: len(on_lines)], others[len(on_lines) :]
    ties = _frame_ties(columns, beams, stations)
    if mesh is not None:
        held = np.zeros(len(points), bool)
        held[[node for node, other in ties if other in columns]] = True
        under = [
            nodes[~held[nodes] & shapely.dwithin(outline, shapely.points(points[nodes]), beam.width / 2 + BESIDE)]
            for beam, nodes in zip(layout.beams, beams, strict=True)
            if beam.in_plate
        ]
        ties += _plate_ties(mesh, points, sections, columns, [*lines, *under])
    first, second = np.array(ties, dtype=np.intp).reshape(-1, 2).T
    graph = coo_matrix((np.ones(len(first)), (first, second)), shape=(len(points),) * 2)
    body = csgraph.connected_components(graph, directed=False)[1].astype(np.intp)
    return Network(size, mesh, points, body, columns, lines, pieces, beams, stations)


def _joined(groups: list[Array]) -> Array:
    return np.concatenate([np.empty((0, 2)), *groups])


def _plain(outline: Area) -> Area:
    """Without vertices that change its shape by less than 5 mm."""
    simple = shapely.transform(shapely.transform(outline, skewed).simplify(0.005), unskewed)
    return shapely.normalize(simple) if simple.is_valid else outline


def _seeds(layout: Layout, sections: np.ndarray, on_beams: Array, on_lines: Array, size: float) -> list[Seeds]:
    """Column faces first, then beams, walls and steps in thickness, then rings that grade the mesh round columns.

    The spacings are shares of the mesh size, chosen to have no common measure, so that no two seeds tie for a place.
    """
    steps = [panel.area for panel in layout.panels[1:]]
    seeds = [
        Seeds(shapely.get_coordinates(sections), _FLUSH, _FLUSH),
        Seeds(points_along(list(sections[shapely.area(sections) > 0]), 0.26 * size), 0.07 * size, 0.07 * size),
        Seeds(on_beams, 0.09 * size, 0.41 * size),
        Seeds(on_lines, 0.13 * size, 0.41 * size),
        Seeds(points_along(steps, 0.7 * size), 0.17 * size, 0.41 * size),
    ]
    for offset, spacing in ((0.23, 0.37), (0.67, 0.71)):
        rings = shapely.buffer(sections, offset * size, quad_segs=1, cap_style="square", join_style="bevel")
        seeds.append(Seeds(points_along(list(rings), spacing * size), 0.47 * spacing * size, 0.47 * spacing * size))
    return seeds


def _frame_ties(columns: Indices, beams: list[Indices], stations: list[BeamStations]) -> list[tuple[int, int]]:
    ties = []
    for index, (nodes, along) in enumerate(zip(beams, stations, strict=True)):
        for column, (start, end) in along.columns:
            ties += [(node, columns[column]) for node in nodes[along.at(start) : along.at(end) + 1]]
        for other, s in along.junctions.items():
            ties.append((nodes[along.at(s)], beams[other][stations[other].at(stations[other].junctions[index])]))
    return ties


def _plate_ties(
    mesh: Triangulation, points: Array, sections: np.ndarray, columns: Indices, under: list[Indices]
) -> list[tuple[int, int]]:
    tree = KDTree(skewed(mesh.points))
    ties: list[tuple[int, int]] = []
    loose = list(under)
    if len(columns):
        radii = shapely.hausdorff_distance(sections, shapely.centroid(sections)) * 1.1 + 2 * _FLUSH
        around = tree.query_ball_point(skewed(points[columns]), radii)
        column = np.repeat(np.arange(len(columns)), [len(nodes) for nodes in around])
        node = np.concatenate(around).astype(np.intp)
        within = shapely.dwithin(sections[column], shapely.points(points[node]), _FLUSH)
        ties += zip(node[within].tolist(), columns[column[within]].tolist(), strict=True)
        # A column that only touches the plate holds its nearest node; one that holds only beams holds none.
        rest = np.setdiff1d(np.arange(len(columns)), column[within])
        nearest = tree.query(skewed(points[columns[rest]]))[1]
        loose.append(columns[rest][shapely.dwithin(sections[rest], shapely.points(points[nearest]), 2 * BESIDE)])
    nodes = np.concatenate([np.empty(0, np.intp), *loose])
    return [*ties, *zip(nodes.tolist(), tree.query(skewed(points[nodes]))[1].tolist(), strict=True)]
