"""A floor as the analysis sees it: stiffnesses and loads in plan, in m and kN, with no tie to model elements."""

from __future__ import annotations

from dataclasses import dataclass

from shapely import LineString, Point, Polygon

from loadpath.checks.analysis.gravity_cases import Intensity
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY, Area

RIGID_KN_M = 1e10  # the spring of a support that does not give


@dataclass(frozen=True)
class ColumnSupport:
    """A column: springs at the centroid of its section."""

    section: Polygon | Point
    axial_kN_m: float = RIGID_KN_M
    bending_kNm: tuple[float, float, float] = (0.0, 0.0, 0.0)  # per unit slope: xx, yy and xy


@dataclass(frozen=True)
class LineSupport:
    """A wall under the slab: springs along its axis, free to turn."""

    axis: LineString
    width: float
    stiffness_kPa: float  # kN/m for each metre of its length


@dataclass(frozen=True)
class FloorBeam:
    axis: LineString
    width: float
    EI_kNm2: float
    GJ_kNm2: float
    weight_kN_m: float = 0.0
    in_floor: bool = True  # it takes load from the slab wherever it runs under or beside it


@dataclass(frozen=True)
class Seat:
    """Where a beam rests on a wall or footing: a pin, or a row of pins where it runs along it."""

    beam: int
    area: Area
    stiffness_kN_m: float  # of each pin


@dataclass(frozen=True)
class Patch:
    area: Area
    load_kPa: Intensity


@dataclass(frozen=True)
class PointLoad:
    at: XY
    load_kN: Intensity


@dataclass(frozen=True)
class Layout:
    outline: Area | None = None  # None for beams alone
    columns: tuple[ColumnSupport, ...] = ()
    lines: tuple[LineSupport, ...] = ()
    beams: tuple[FloorBeam, ...] = ()
    seats: tuple[Seat, ...] = ()
    beam_columns: tuple[tuple[int, int], ...] = ()  # which beam frames into which column
    junctions: tuple[tuple[int, int], ...] = ()  # which beams meet
    marks: tuple[XY, ...] = ()  # where heavy point loads stand: a beam there gets a node
    patches: tuple[Patch, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()


@dataclass(frozen=True, eq=False)
class LoadsFromAbove:
    """What the storeys above put on a floor, in every case."""

    points: Array  # (n, 2)
    forces: Array  # (n, CASES)


@dataclass(frozen=True, eq=False)
class Bearing:
    """What a line or seat receives, piece by piece."""

    pieces: Array  # (n, 2, 2): the two ends of each piece, which are one point for a pin
    forces: Array  # (n, CASES)


@dataclass(frozen=True, eq=False)
class FloorBeamForces:
    s: Array  # along the axis; a station is repeated where the forces jump
    shear: Array  # (stations, CASES)
    moment: Array
    supports: tuple[tuple[float, float], ...]  # the faces of its columns and seats
    # For each beam that it meets: where, and the force that holds it up there.
    junctions: dict[int, tuple[float, Array]]


@dataclass(frozen=True, eq=False)
class Response:
    columns: Array  # (columns, 3, CASES): N and the moments in the column's springs
    lines: tuple[Bearing, ...]
    seats: tuple[Bearing, ...]
    beams: tuple[FloorBeamForces | None, ...]  # None where the beam is part of a mechanism, or lies wholly in a support
    deflection_m: float  # the largest under service load
    diverted: Array  # (CASES,): load on parts that cannot stand, which was given to the nearest support
