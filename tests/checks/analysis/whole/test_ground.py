"""Rafts, strips and pads on the ground's springs. Expected values are statics by hand, or a beam on springs."""

import numpy as np
import pytest
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, footing, slab, wall
from kit.frames import Derived, flat_slabs, placed, turn
from loadpath.checks.ground.subgrade import subgrades_of
from loadpath.project.inputs import settings_of

EC2 = factors_of("EC2")
COARSE = {"loads": {"mesh_m": 1.0}}
LOAM = {"layers": [{"name": "Loam", "thickness_m": 30, "gamma_kN_m3": 18, "E_MPa": 28}], "level_m": 0}
SPRINGS = {"analysis": {"subgrade_kN_m3": 2e4}}
E = 31.476e6


def in_service(field):
    return next(field.of("sls"))[1]


def soil_under(built, id):
    return subgrades_of(built.structure, settings_of(built.project))[built[id]]


def loaded(*loads, mesh_m=0.5):
    points = [{"select": id, "at": list(at), "dead_kN": kN} for id, at, kN in loads]
    return {"loads": {"mesh_m": mesh_m, "point": points}}


@pytest.mark.parametrize("keys", [SPRINGS, {"ground": LOAM}])
def test_the_pressure_under_a_raft_holds_up_the_building_and_the_raft(keys):
    built = Derived([*flat_slabs(footings=False), footing("R", 6, 6, (14, 14))], {**keys, **COARSE})
    forces, above = built.loads.in_slab(built["R"], EC2), 12.4**2 * 9.5 + 9 * 11.2
    assert in_service(forces.pressures)[:, 0] @ forces.pressures.areas_m2 == pytest.approx(above + 196 * 15)
    moduli = soil_under(built, "R").at(forces.pressures.points)[:, None]
    assert in_service(forces.pressures) == pytest.approx(moduli * in_service(forces.deflections))
    assert built.on_footing_kN("R") == pytest.approx(above)
    for load in built.footing("R"):
        ours, foot = load.actions.of("sls")[0], built.loads.in_column(load.carried, EC2)[0].bottom.of("sls")[0]
        assert (ours.N_kN, ours.My_kNm) == pytest.approx((foot.N_kN, foot.My_kNm), abs=1e-3)


def test_a_strip_under_columns_bends_unless_a_column_beside_it_has_no_footing():
    frame = [*flat_slabs((2, 1), footings=False), footing("strip", 6, 0, (14, 1.5))]
    pads = [footing(f"F{x}", x, 6) for x in (0, 6, 12)]
    whole, partly = (Derived([*frame, *some], {"ground": LOAM, **COARSE}) for some in (pads, pads[1:]))
    assert whole.loads.in_slab(whole["strip"], EC2).pressures
    assert whole.on_all_footings_kN() == pytest.approx(12.4 * 6.4 * 9.5 + 6 * 11.2)
    assert partly.loads.in_slab(partly["strip"], EC2).pressures is None


def test_walls_that_end_on_a_pad_do_not_make_it_a_raft():
    walls = [wall(f"W{n}", *ends, load_bearing=True) for n, ends in enumerate([((0, 0), (6, 0)), ((0, 0), (0, 6))])]
    built = Derived([*flat_slabs((1, 1)), *walls], {"ground": LOAM, **COARSE})
    assert not any("lie on springs" in note for note in built.findings.notes)


def tipping(kN, at, degrees=0):
    """A block of 6 by 4 by 1.5 m, which weighs 900 kN, under two posts of 8 kN that each carry half of `kN`."""
    posts = [column(f"C{y}", at, y, z=(0, 2)) for y in (-1, 1)]
    parts = [placed(part, turn(degrees)) for part in (footing("R", 0, 0, (6, 4), (-1.5, 0)), *posts)]
    built = Derived(parts, {**SPRINGS, **loaded(*((f"C{y}", turn(degrees) @ (at, y), kN / 2) for y in (-1, 1)))})
    return built.loads.in_slab(built["R"], EC2)


@pytest.mark.parametrize("degrees", [0, 33])
def test_a_stiff_raft_that_lifts_has_a_triangle_of_pressure_and_hangs_out_beyond_it(degrees):
    forces, load = tipping(2684, 2.4, degrees), 3600
    contact = 3 * (3 - 2700 * 2.4 / load)
    x = forces.pressures.points @ turn(degrees)[:, 0]
    peak = 2 * load / (4 * contact)
    for state, factor in (("sls", 1.0), ("uls", 1.35)):
        pressures = next(forces.pressures.of(state))[1][:, 0]
        assert pressures.min() == 0
        assert pressures == pytest.approx(factor * peak * np.maximum(1 - (3 - x) / contact, 0), abs=0.03 * peak)
    # Where it has lifted it is a cantilever under its own weight. On springs that pull it would hog far more.
    (c, s), moments = turn(degrees)[:, 0], in_service(forces.moments)
    x = forces.moments.points @ (c, s)
    near, along = np.abs(x + 1.3) < 0.4, moments @ (c * c, s * s, 2 * c * s)
    areas = forces.moments.areas_m2[near]
    assert along[near] @ areas == pytest.approx(-37.5 * (x[near] + 3) ** 2 / 2 @ areas, rel=0.04)


def test_a_raft_with_no_equilibrium_is_not_shown_to_stand():
    parts = [footing("R", 0, 0, (4, 4)), *(column(f"C{y}", 1.5, y) for y in (-1, 1))]
    parts += [slab("S", box(1.3, -1.2, 4.5, 1.2), thickness=0.3)]
    built = Derived(parts, {**SPRINGS, **loaded(("S", (4.3, 0), 600))})
    assert in_service(built.loads.in_slab(built["R"], EC2).pressures).min() < 0


def on_springs_without_tension(length, EI, k, w, loads, count=241):
    """A beam by finite differences. Gives its stations, and the settlement at each."""
    x, step = np.linspace(-length / 2, length / 2, count, retstep=True)
    lengths, curving = np.r_[0.5, np.ones(count - 2), 0.5] * step, np.diff(np.eye(count), 2, axis=0) / step**2
    forces, pressed = w * lengths, np.ones(count)
    for at, kN in loads:
        forces[np.abs(x - at).argmin()] += kN
    for _ in range(30):
        settled = np.linalg.solve(EI * step * curving.T @ curving + np.diag(k * lengths * pressed), forces)
        pressed = settled > 0
    return x, settled


def test_the_ends_of_a_long_strip_lift_as_those_of_a_beam_on_springs_do():
    parts = [footing("R", 0, 0, (24, 1), (-0.4, 0)), *(column(f"C{x}", x, 0, (0.2, 0.2), (0, 1)) for x in (-1, 1))]
    built = Derived(parts, {**SPRINGS, **loaded(*((f"C{x}", (x, 0), 1499) for x in (-1, 1)))})
    x, settled = on_springs_without_tension(24, E * 0.4**3 / 12, 2e4, 10, [(-1, 1500), (1, 1500)])
    forces = built.loads.in_slab(built["R"], EC2)
    expected = np.interp(forces.deflections.points[:, 0], x, settled)
    assert (expected < 0).mean() > 0.4
    assert in_service(forces.deflections)[:, 0] == pytest.approx(expected, abs=0.06 * np.abs(expected).max())
    assert in_service(forces.pressures)[:, 0] == pytest.approx(2e4 * np.maximum(expected, 0), abs=600 * expected.max())


@pytest.mark.parametrize("more", [{}, {"seismic": {"code": "EC8", "ag_g": 0.05, "ground": "A", "q": 2.0}}])
def test_wind_lifts_a_raft_in_the_combinations_where_statics_says_so(more):
    parts = [*flat_slabs((1, 1), 2, 4.0, footings=False), footing("R", 2, 2, (5, 5), (-1, 0))]
    push = {"mesh_m": 0.75, "storey": [{"case": "W", "select": "S2", "Fx_kN": 130}]}
    built = Derived(parts, {"analysis": {"subgrade_kN_m3": 2e4, "p_delta": False}, "loads": push, **more})
    pressures = built.loads.in_slab(built["R"], EC2).pressures
    name, least = next(one for one in pressures.of("uls") if one[0].startswith("0.9G + 1.5W"))
    load, moment = 0.9 * (625 + 2 * (4.4**2 * 6.5 + 4 * 11.2)), 1.5 * 130 * (5.9 + 0.5)
    forces, x = least[:, 0] * pressures.areas_m2, pressures.points[:, 0] - 2
    assert (forces.sum(), abs(forces @ x)) == pytest.approx((load, moment), rel=0.03), name
    assert least.max() == pytest.approx(2 * load / (3 * (2.5 - moment / load) * 5), rel=0.05)
    assert all(values.min() >= 0 for _, values in pressures.of("uls"))


def held_against_turning(kN_m3, side, lever, EA, clear):
    """Of a square pad whose beam is `lever` over its base: its stiffness in sliding, and in turning with that."""
    sliding = 1 / (2 / (3 * kN_m3 * side**2) + clear / (2 * EA))
    return sliding, 3 * kN_m3 * side**4 / 12 + sliding * lever**2


@pytest.mark.parametrize("keys", [{}, {"ground": LOAM}])
def test_a_ground_beam_between_small_pads_is_nearly_simply_supported(keys):
    parts = [footing(f"F{x}", x, 0, (0.6, 0.6)) for x in (0, 6)] + [beam("B", (0.3, 0), (5.7, 0), top=0.0)]
    built = Derived(parts, {**loaded(("B", (3, 0), 100)), **keys})
    _, turning = held_against_turning(soil_under(built, "F0").mean_kN_m3 if keys else 2e4, 0.6, 0.3, E * 0.18, 5.4)
    fixed, shear, bending = 100 * 5.4 / 8 + 4.5 * 5.4**2 / 12, 50 + 4.5 * 2.7, 2 * E * 0.0054 / 5.4
    at_face = fixed - bending * (fixed + 0.3 * shear) / (bending + turning)
    free = 100 * 5.4 / 4 + 4.5 * 5.4**2 / 8
    assert built.loads.in_beam(built["B"], EC2).in_service[0].M_kNm.max() == pytest.approx(free - at_face, rel=0.01)
    assert built.on_all_footings_kN() == pytest.approx(2 * shear)


def test_a_floor_on_stubs_arches_against_small_pads_only_as_far_as_they_hold_it():
    parts = [footing(f"F{x}", x, 0, (0.8, 0.8), (-1.0, -0.7)) for x in (0, 6)]
    parts += [*(column(f"C{x}", x, 0, z=(-0.7, -0.2)) for x in (0, 6)), slab("S", box(-0.2, -0.2, 6.2, 0.2), 0, 0.2)]
    built = Derived(parts, {"loads": {"mesh_m": 0.4}, "slab": {"on_ground": False, "dead_kPa": 5, "live_kPa": 0}})
    sliding, turning = held_against_turning(2e4, 0.8, 0.9, E * 0.08, 5.6)
    turn_of_the_joint = (4 * 5.6**2 / 12 + 4 * 2.8 * 0.2) / (2 * E * 0.4 * 0.2**3 / 12 / 5.6 + turning)
    thrust = abs(built.footing("F0")[0].actions.of("sls")[0].Hx_kN)
    assert thrust == pytest.approx(sliding * 0.9 * turn_of_the_joint, rel=0.03)


@pytest.mark.parametrize("degrees", [0, 40])
def test_a_strap_beam_takes_most_of_the_moment_of_a_boundary_pad(degrees):
    parts = [footing("A", 0.4, 0, (1.2, 2.4)), footing("B", 6, 0, (2, 2)), beam("strap", (1, 0), (5, 0), 0.4, 0.6, 0.0)]
    parts += [column(f"C{x}", x, 0, z=(0, 1)) for x in (0, 6)]
    built = Derived([placed(part, turn(degrees)) for part in parts], loaded(("C0", (0, 0), 996)))
    # Two rigid pads that turn on springs, 0.6 and 1 m from the ends of a beam with shear strain, which ties them.
    EI, phi = E * 0.0072, 12 * 0.0072 * 2.4 * 1.2 / (0.24 * 4**2)
    ends = np.array([[1 + 0.6 / 4, 1 / 4], [0.6 / 4, 1 + 1 / 4]])
    of_beam = EI / (4 * (1 + phi)) * np.array([[4 + phi, 2 - phi], [2 - phi, 4 + phi]]) @ ends
    sliding = 0.3**2 / (1 / (3e4 * 2.88) + 1 / (3e4 * 4) + 4 / (E * 0.24)) * np.array([[1, -1], [-1, 1]])
    springs = 6e4 * np.diag([2.4 * 1.2**3 / 12, 2**4 / 12])
    turns = np.linalg.solve(ends.T @ of_beam + springs + sliding, [1000 * 0.4 - 8 - 12 * 0.6, 8 + 12 * 1])
    hogging = (of_beam @ turns)[0] + 8
    assert hogging > 0.7 * 400
    assert built.loads.in_beam(built["strap"], EC2).in_service[0].M_kNm[0] == pytest.approx(-hogging, rel=0.01)
    assert built.on_footing_kN("A") == pytest.approx(1000 + 12 + (of_beam @ turns).sum() / 4, rel=0.002)
