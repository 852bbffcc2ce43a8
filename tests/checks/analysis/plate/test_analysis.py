"""The plate analysis against closed forms, frame theory and scikit-fem."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from shapely import LineString, Point, affinity, box

from kit.plates import analyse
from loadpath.checks.analysis.gravity_cases import CASES, DEAD, LIGHT, LIVE
from loadpath.checks.analysis.plate.analysis import Analyser
from loadpath.checks.analysis.plate.elements import POISSON, plate_rigidity, triangle_stiffness
from loadpath.checks.analysis.plate.layout import (
    RIGID_KN_M,
    ColumnSupport,
    FloorBeam,
    Layout,
    LineSupport,
    LoadsFromAbove,
    Panel,
    Patch,
    PointLoad,
    Seat,
)
from loadpath.checks.analysis.plate.turning import Turned
from loadpath.checks.errors import OutsideMethod

E = 30e6
D = plate_rigidity(E, 0.22)
PINS = tuple(ColumnSupport(Point(x, y)) for x in range(0, 19, 6) for y in range(0, 19, 6))


def plate(outline, load=(0, 10, 0, 0), **more):
    return Layout(outline, (Panel(outline, D),), patches=(Patch(outline, load),), **more)


def column(x, y, k, size=(0.4, 0.4)):
    return ColumnSupport(box(x - size[0] / 2, y - size[1] / 2, x + size[0] / 2, y + size[1] / 2), 1.6e6, (k, k, 0.0))


def test_the_triangle_holds_the_exact_energy_of_constant_curvature_and_none_of_rigid_motion():
    corners = np.array([[[0.1, 0.2], [1.3, 0.4], [0.5, 1.6]]])
    x, y = corners[0].T
    stiffness = triangle_stiffness(corners, np.array([1.0]))[0]
    bent = np.column_stack([x**2 / 2 + x * y + 1.5 * y**2, x + y, x + 3 * y]).ravel()  # curvatures 1, 3; twist 1
    assert bent @ stiffness @ bent == pytest.approx(0.8 * (1 + 9 + 6 * POISSON + 2 * (1 - POISSON)))
    tilted = np.column_stack([1 + 2 * x - y, np.full(3, 2), np.full(3, -1)]).ravel()
    assert stiffness @ tilted == pytest.approx(0, abs=1e-12)


def test_sixteen_pinned_points():
    reactions = analyse(plate(box(0, 0, 18, 18), columns=PINS)).columns[:, 0, DEAD].reshape(4, 4)
    outer, inner = [63.3, 155.2, 155.2, 63.3], [155.2, 436.2, 436.2, 155.2]
    assert reactions == pytest.approx(np.array([outer, inner, inner, outer]), rel=0.01)


def test_a_simply_supported_square_converges_to_naviers_series():
    m, n = np.meshgrid(np.arange(1, 80, 2), np.arange(1, 80, 2))
    exact = 16 * 10 * 6**4 / (np.pi**6 * D) * np.sum((-1.0) ** ((m + n) // 2 - 1) / (m * n * (m**2 + n**2) ** 2))
    square = box(0, 0, 6, 6)
    corners = square.exterior.coords
    walls = tuple(LineSupport(LineString(corners[i : i + 2]), 0.01, RIGID_KN_M) for i in range(4))
    gauge = (ColumnSupport(Point(3, 3), axial_kN_m=1e-3),)  # too weak to carry anything
    errors = []
    for size in (1.0, 0.5, 0.25):
        response = analyse(plate(square, lines=walls, columns=gauge, mesh_m=size))
        errors.append(abs(response.columns[0, 0, DEAD] / 1e-3 / exact - 1))
    assert errors[2] < errors[1] / 2.5 < errors[0] / 6
    assert errors[2] < 0.003


def test_the_end_moment_of_a_narrow_strip_is_that_of_a_portal_frame():
    # A 0.3 m strip between rigid 0.4 m heads on springs k: slope-deflection with end zones of a = 0.2 m.
    k, clear, a, q, EI = 4000.0, 5.6, 0.2, 3.0, E * 0.3 * 0.22**3 / 12
    columns = tuple(column(x, 0, k, (0.4, 0.3)) for x in (0, 6))
    response = analyse(plate(box(-0.2, -0.15, 6.2, 0.15), columns=columns, mesh_m=0.2))
    fixed_end = q * clear**2 / 12 + q * clear / 2 * a
    assert response.columns[:, 1, DEAD] == pytest.approx(
        np.array([1, -1]) * fixed_end * k / (k + 2 * EI / clear), rel=0.005
    )


def test_edge_and_corner_columns_agree_with_conforming_rectangles_in_scikit_fem():
    fem = pytest.importorskip("skfem")
    from skfem.helpers import dd, ddot, dot, grad, trace

    # A quarter of a 12 x 12 m floor on nine columns, held square at its two lines of symmetry.
    k, half = 1.7e5, np.array([0.2, 0.23, 0.3, 0.45, 0.8, 1.5])
    ticks = np.concatenate([[-0.2], half, [3], 6 - half[::-1], [6]])
    basis = fem.Basis(fem.MeshQuad.init_tensor(ticks, ticks), fem.ElementQuadBFS(), intorder=6)

    def over(w, x, y):
        return (np.abs(w.x[0] - x) < 0.2) & (np.abs(w.x[1] - y) < 0.2)

    @fem.BilinearForm
    def stiffness(u, v, w):
        head = over(w, 0, 0) | over(w, 6, 0) | over(w, 0, 6) | over(w, 6, 6)
        bending = D * ((1 - POISSON) * ddot(dd(u), dd(v)) + POISSON * trace(dd(u)) * trace(dd(v)))
        turning = k - 1.6e6 * 0.4**2 / 12  # the spread axial springs resist turning too
        return bending * (1 + 1e4 * head) + head * (1.6e6 * u * v + turning * dot(grad(u), grad(v))) / 0.16

    held = [basis.get_dofs(lambda x, i=i: x[i] > 5.999).all([name, "u_xy"]) for i, name in enumerate(("u_x", "u_y"))]
    load = fem.LinearForm(lambda v, w: 10 * v).assemble(basis)
    found = basis.interpolate(fem.solve(*fem.condense(stiffness.assemble(basis), load, D=np.concatenate(held))))

    def reference(x, y):
        parts = (lambda w: over(w, x, y) * 1.0, lambda w: over(w, x, y) * w.u, lambda w: over(w, x, y) * w.u.grad[0])
        area, sunk, turned = (fem.Functional(part).assemble(basis, u=found) for part in parts)
        return [1.6e6 * sunk / area, k * turned / area]

    columns = tuple(column(x, y, k) for x in (0, 6, 12) for y in (0, 6, 12))
    ours = analyse(plate(box(-0.2, -0.2, 12.2, 12.2), columns=columns)).columns[:, :2, DEAD]
    assert ours[0] == pytest.approx(reference(0, 0), rel=0.02)
    assert ours[1] == pytest.approx(reference(0, 6), rel=0.02)


def random_floor(seed):
    rng = np.random.default_rng(seed)
    angles = (np.arange(9) + rng.uniform(0, 0.7, 9)) * 2 * np.pi / 9
    outline = shapely.Polygon(rng.uniform(6, 10, (9, 1)) * np.column_stack([np.cos(angles), np.sin(angles)]))
    slot = affinity.rotate(box(2, 0, 12, rng.choice([0.02, 0.1, 0.4])), rng.uniform(0, 360), origin=(0, 0))
    holes = [Point(rng.uniform(-4, 4, 2)).buffer(rng.uniform(0.1, 0.9), int(rng.integers(1, 6))) for _ in range(3)]
    outline = max(shapely.get_parts(outline.difference(shapely.union_all([slot, *holes]))), key=lambda part: part.area)
    places = np.mgrid[-6:7:4, -6:7:4].reshape(2, -1).T + rng.uniform(-1, 1, (16, 2))
    columns = tuple(column(x, y, 1e5) for x, y in places if outline.contains(Point(x, y)))
    zone = outline.intersection(box(*rng.uniform(-5, 0, 2), *rng.uniform(1, 5, 2)))
    beam = FloorBeam(LineString(rng.uniform(-4, 4, (2, 2))), 0.3, 2e5, 1e3)
    wall = LineSupport(LineString(rng.uniform(-5, 5, (2, 2))), 0.2, 2e6)
    point_load = PointLoad(tuple(rng.uniform(-4, 4, 2)), (0, 50, 0, 0))
    floor = plate(outline, columns=columns, lines=(wall,), beams=(beam,), point_loads=(point_load,), mesh_m=1.0)
    return replace(floor, patches=(*floor.patches, Patch(zone, (0, 4, 0, 0))))


@pytest.mark.parametrize("seed", range(12))
def test_forces_and_moments_balance_on_random_outlines_with_openings_and_slots(seed):
    floor = random_floor(seed)
    response = analyse(floor)
    loads = [(p.load_kPa[1] * p.area.area, p.area.centroid.coords[0]) for p in floor.patches]
    applied = sum(force * np.array([1, *at]) for force, at in [*loads, (50, floor.point_loads[0].at)])
    columns, (wall,) = response.columns[..., DEAD], response.lines
    centres = np.array([column.section.centroid.coords[0] for column in floor.columns])
    moment = columns[:, 0] @ centres + columns[:, 1:].sum(axis=0) + wall.forces[:, DEAD] @ wall.pieces.mean(axis=1)
    assert columns[:, 0].sum() + wall.forces[:, DEAD].sum() == pytest.approx(applied[0], rel=1e-6)
    assert moment == pytest.approx(applied[1:], abs=1e-6 * applied[0] * 10)
    shared = analyse(floor, with_plate=False)
    assert shared.columns[:, 0, DEAD].sum() + shared.lines[0].forces[:, DEAD].sum() == pytest.approx(
        applied[0], rel=1e-6
    )


def test_a_thicker_part_draws_load_as_a_stepped_beam_does():
    # Two 6 m spans, only the first loaded, the second 8 times as stiff: M = qL²/8 / (1 + 1/8) over the middle.
    strip = box(0, 0, 12, 0.3)
    walls = tuple(LineSupport(LineString([(x, 0), (x, 0.3)]), 0.01, RIGID_KN_M) for x in (0, 6, 12))
    panels = (Panel(strip, D), Panel(box(6, 0, 12, 0.3), 8 * D))
    floor = Layout(strip, panels, lines=walls, patches=(Patch(box(0, 0, 6, 0.3), (0, 10, 0, 0)),), mesh_m=0.15)
    assert analyse(floor).lines[2].forces[:, DEAD].sum() == pytest.approx(-3 * 36 / 9 / 6, rel=0.01)


def test_a_two_span_beam_has_the_textbook_diagram_whichever_way_it_is_drawn():
    seats = tuple(Seat(0, box(x - 0.1, -1, x + 0.1, 1), RIGID_KN_M) for x in (0, 6, 12))
    for ends in ([(-0.1, 0), (12.1, 0)], [(12.1, 0), (-0.1, 0)]):
        (beam,) = analyse(Layout(beams=(FloorBeam(LineString(ends), 0.3, 1e5, 1e3, 10.0),), seats=seats)).beams
        shear, moment = beam.shear[:, 0], beam.moment[:, 0]
        assert (moment.min(), moment.max()) == pytest.approx((-45, 9 / 128 * 360), rel=0.01)
        assert shear[np.abs(beam.s - 6.1) < 0.01] == pytest.approx([-37.5, 37.5], rel=0.005)


def test_patterns_give_an_inner_column_more_force_and_moment_in_all_four_directions():
    columns = tuple(column(x, y, 1.7e5) for x in range(0, 25, 6) for y in range(0, 25, 6))
    middle = analyse(plate(box(-0.2, -0.2, 24.2, 24.2), (0, 0, 5, 0), columns=columns, mesh_m=1.0)).columns[
        12, :, LIVE:LIGHT
    ]
    assert middle[0].max() > 1.05 * middle[0, 0]
    assert np.abs(middle[1:, 0]).max() < 0.5
    extremes = [*middle[1:].max(axis=1), *-middle[1:].min(axis=1)]
    assert extremes == pytest.approx([extremes[0]] * 4, rel=0.03)
    assert 0.4 < extremes[0] / (5 * 6 * 6**2 / 12) < 1  # of the fixed-end moment of the loaded strip


def test_tributary_areas_of_a_grid():
    reactions = analyse(plate(box(0, 0, 18, 18), columns=PINS), with_plate=False).columns[:, 0, DEAD]
    assert reactions[[0, 1, 5]] == pytest.approx([90, 180, 360])


def test_a_plate_that_can_turn_about_its_one_wall_is_refused():
    with pytest.raises(OutsideMethod, match="mechanism"):
        analyse(plate(box(0, 0, 4, 2), lines=(LineSupport(LineString([(0, 0.1), (4, 0.1)]), 0.2, 2e6),)))


def test_a_floor_like_the_last_is_not_analysed_again_whatever_stands_on_it():
    analyser, floor = Analyser(), plate(box(0, 0, 18, 18), columns=PINS, mesh_m=1.5)
    forces = np.zeros((1, 3, CASES))
    forces[0, 0, DEAD] = 100
    alone = analyser.analyse(Turned(floor))
    loaded = analyser.analyse(Turned(floor), LoadsFromAbove(np.array([[6.0, 12.0]]), forces, np.zeros((16, 2, CASES))))
    assert analyser.distinct == 1
    assert (loaded.columns - alone.columns)[:, 0, DEAD] == pytest.approx(100 * (np.arange(16) == 6), abs=0.01)
