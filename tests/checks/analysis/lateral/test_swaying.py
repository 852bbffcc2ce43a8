"""Whole runs under lateral load. The frame's thick slabs make it a shear building, which can be worked by hand."""

import math

import numpy as np
import pytest
from shapely import affinity, box

from kit.codes import factors_of
from kit.elements import column, footing, slab, wall
from kit.questions import kinds, results_of
from loadpath.adapters.reports.wording import verdict
from loadpath.checks.analysis.basis import basis_of
from loadpath.checks.errors import InputError
from loadpath.checks.results import Status
from loadpath.forces import analysis_of, forces_of
from loadpath.geometry.model import Model
from loadpath.project.read import read_project
from loadpath.run import job_of
from loadpath.sources import Opened

SIDE, CLEAR, THICK = 0.25, 3.0, 0.8
# Twelve EI/h³ for each of four columns, softened by their shear strain.
STIFFNESS = 4 * 30e6 * SIDE**4 / CLEAR**3 / (1 + 2.88 * (SIDE / CLEAR) ** 2)
WEIGHT = 25 * (THICK * 8 * 6 + 4 * SIDE**2 * CLEAR / 2)  # of a floor, with the upper half of its columns
PLAIN = {"E_GPa": 30, "cracked": False, "staged": False, "p_delta": False}
EC8 = {"code": "EC8", "ag_g": 0.1, "ground": "C", "q": 2.0}
PUSH = {"storey": [{"case": "W", "select": "S1", "Fx_kN": 40}]}


def frame(storeys=1, turned=0.0, side=SIDE):
    elements = []
    for n in range(1, storeys + 1):
        top = n * (CLEAR + THICK)
        elements.append(slab(f"S{n}", affinity.rotate(box(-4, -3, 4, 3), turned, (0, 0)), top=top, thickness=THICK))
        for x, y in ((-3, -2), (3, -2), (3, 2), (-3, 2)):
            plan = affinity.rotate(box(x - side / 2, y - side / 2, x + side / 2, y + side / 2), turned, (0, 0))
            upright = column(f"C{n}:{x},{y}", 0, 0, z=(top - THICK - CLEAR, top - THICK))
            elements.append(type(upright)(**{**vars(upright), "plan": plan, "section": plan}))
    return elements


def project(loads=None, analysis=None, **keys):
    return {
        "codes": {"punching": ["EC2"], "members": []},
        "slab": {"dead_kPa": 0, "live_kPa": 0},
        "loads": {"mesh_m": 1, **(loads or {})},
        "analysis": {**PLAIN, **(analysis or {})},
        **keys,
    }


def job(elements, keys):
    return job_of(Opened("model.ifc", "ifc", None, Model(tuple(elements))), read_project(keys))


def analysed(elements, keys):
    own = job(elements, keys)
    return analysis_of(own.structure, own.project, "model.ifc")


def drifts(elements, keys):
    return [result for result in results_of(elements, keys).results if result.check == "drift"]


def at_feet(elements, keys, code="EC2"):
    """The rows at the foot of each of the lowest columns, by their names."""
    own = job(elements, keys)
    forces, factors = (
        forces_of(own.structure, own.project)[0],
        factors_of(code).on(basis_of(own.structure, own.settings)),
    )
    lowest = (element for element in own.structure.model.elements if element.id.startswith("C1"))
    return [{row.combination: row for row in forces.in_column(one, factors)[0].bottom.rows} for one in lowest]


def test_a_storey_force_gives_the_drift_and_theta_of_a_shear_building():
    (result,) = drifts(frame(), project(PUSH))
    assert result.values["drift_mm"] == pytest.approx(1000 * 40 / STIFFNESS, rel=0.06)
    assert result.values["limit_mm"] == pytest.approx(3800 / 500)
    assert result.values["theta"] == pytest.approx(1.35 * WEIGHT / STIFFNESS / 3.8, rel=0.08)
    assert (result.status, result.place, result.combination) == (Status.PASS, "wind", "W")


def test_cracking_doubles_the_drift_and_p_delta_amplifies_it():
    first, second = (drifts(frame(), project(PUSH, {"cracked": True, "p_delta": on}))[0] for on in (False, True))
    assert first.values["d_e_mm"] == pytest.approx(2 * 1000 * 40 / STIFFNESS, rel=0.06)
    theta = 1.35 * WEIGHT / (STIFFNESS / 2) / 3.4  # to the slab's mid-plane
    assert second.values["d_e_mm"] / first.values["d_e_mm"] == pytest.approx(1 / (1 - theta), abs=0.015)


def test_a_frame_that_buckles_fails():
    (result,) = drifts(frame(side=0.11), project(PUSH, {"cracked": True, "p_delta": True}))
    assert result.status is Status.FAIL and "buckles" in result.reason


def test_the_base_shear_of_two_storeys_is_that_of_their_two_modes():
    masses = np.array([WEIGHT + 25 * 4 * SIDE**2 * CLEAR / 2, WEIGHT]) / 9.81
    squares, shapes = np.linalg.eigh(STIFFNESS * np.array([[2, -1], [-1, 1]]) / np.sqrt(np.outer(masses, masses)))
    periods, plateau = 2 * np.pi / np.sqrt(squares), 2.5 * 0.981 * 1.15 / 2
    shears = (np.sqrt(masses) @ shapes) ** 2 * plateau * np.minimum(0.6 / periods, 1)
    outcome = analysed(frame(2), project(seismic=EC8))
    assert outcome.periods_s[0] == pytest.approx(periods[0], rel=0.05)
    assert outcome.cases["EX"]["base_shear_kN"] == pytest.approx(math.hypot(*shears), rel=0.04)


def test_asce_raises_the_modes_to_the_static_base_shear():
    site = {"code": "ASCE7", "S_DS": 1.0, "S_D1": 0.6, "S_1": 0.5, "R": 5, "C_d": 4.5}
    weight = 2 * WEIGHT + 25 * 4 * SIDE**2 * CLEAR / 2
    # The period is capped on the plateau, so C_s = S_DS/R; ρ is 1.3.
    shear = analysed(frame(2), project(seismic=site)).cases["EY"]["base_shear_kN"]
    assert shear == pytest.approx(1.3 * weight / 5, rel=0.02)


def test_a_column_takes_its_share_of_the_earthquake_and_the_accidental_torque_with_every_sign():
    base_shear = WEIGHT / 9.81 * 2.5 * 0.981 * 1.15 / 2
    twist = 2 / (4 * (3**2 + 2**2))  # of a torque, as a shear along X in a column
    wanted = base_shear * (1 / 4 + 0.05 * 6 * twist + 0.3 * 0.05 * 8 * twist)
    rows = [row for row in at_feet(frame(), project(seismic=EC8))[0].values() if row.seismic]
    assert (max(row.Hx_kN for row in rows), -min(row.Hx_kN for row in rows)) == pytest.approx((wanted,) * 2, rel=0.03)
    middle = np.mean([(row.N_kN, row.Mx_kNm, row.My_kNm) for row in rows], axis=0)
    assert len({tuple(np.sign((row.N_kN, row.Mx_kNm, row.My_kNm) - middle)) for row in rows}) == 8


def test_the_columns_of_one_earthquake_row_still_overturn_the_building():
    rows = [foot["G + E, EX + 0.3EY"] for foot in at_feet(frame(), project(seismic=EC8))]
    forces = [row.N_kN for row in rows]
    assert sum(forces) == pytest.approx(WEIGHT + 25 * 4 * SIDE**2 * CLEAR / 2, rel=0.01)
    assert min(forces[1:3]) > max(forces[0], forces[3]) + 20


def test_wind_acts_with_the_lean_of_the_building_and_keeps_its_codes_factor():
    wind = {"code": "TCVN2737", "zone": "II", "terrain": "B"}
    feet = at_feet(frame(), project(wind=wind))
    pressure = 0.852 * 0.95 * 2.01 * (4.57 / 274.32) ** (2 / 9.5) * (1 + 0.3 * (3.8 / 8 - 0.25) / 0.75) * 0.85
    lean = 0.005 * math.sqrt(0.5 * (1 + 1 / 4)) * 0.9 * WEIGHT
    name = next(name for name in feet[0] if name.startswith("0.9G + 2.1W") and name.endswith("WX"))
    assert sum(foot[name].Hx_kN for foot in feet) == pytest.approx(2.1 * pressure * 6 * 1.9 + lean, rel=0.005)


def test_a_parapet_and_a_setback_change_the_area_that_takes_wind():
    penthouse = [
        slab("P", box(-4, -3, 0, 3), top=6.8, thickness=0.2),
        *(column(f"P{x}{y}", x, y, z=(3.8, 6.6)) for x in (-3, -0.5) for y in (-2, 2)),
        wall("parapet", (0, 2.9), (4, 2.9), z=(3.8, 4.8)),
    ]
    keys = project(wind={"code": "EC1", "vb_m_s": 25, "terrain": "II"})
    tables = {table.title: table.rows for table in results_of([*frame(), *penthouse], keys).tables}
    areas = {row[0]: row[3] for row in tables["Wind along Y: forces"]}
    assert areas == pytest.approx({"S1": 8 * 1.9 + 4 * 1.5 + 4 * 1.0, "P": 4 * 1.5}, rel=0.01)


def test_soft_ground_does_not_isolate_the_building_from_an_earthquake():
    pads = [footing(f"F{x}{y}", x, y, (1.2, 1.2), (-0.4, 0)) for x in (-3, 3) for y in (-2, 2)]
    site = {"code": "SP14", "intensity": 8, "soil_category": "II", "K0": 1, "K1": 0.35, "K_psi": 1}
    on_springs = project(analysis={"subgrade_kN_m3": 30000})
    still, shaken = (analysed([*frame(), *pads], {**on_springs, **more}) for more in ({}, {"seismic": site}))
    assert 2 * math.pi * math.sqrt(WEIGHT / 9.81 / STIFFNESS) < shaken.periods_s[0] < 0.8 * still.periods_s[0]
    beta = 2.5 * math.sqrt(0.4 / shaken.periods_s[0])
    shears = [shaken.cases[name]["base_shear_kN"] for name in ("EX", "EY")]
    assert shears == pytest.approx([WEIGHT * 0.99 / 9.81 * 0.35 * 2 * beta] * 2, rel=0.03)


def test_a_turned_building_drifts_alike():
    keys = project(wind={"code": "EC1", "vb_m_s": 30, "terrain": "II"}, seismic=EC8)
    plain, turned = ([result.utilisation for result in drifts(frame(turned=angle), keys)] for angle in (0, 27))
    assert len(plain) == 2 and turned == pytest.approx(plain, rel=1e-3)


def test_a_store_over_an_office_keeps_its_own_share_in_the_column_and_in_the_mass():
    keys = project(override=[{"select": "S1", "live_kPa": 2.5}, {"select": "S2", "live_kPa": 4, "use": "storage"}])
    feet = at_feet(frame(2), keys)
    lasting = sum(foot["G + 0.3Q + 0.8Q(storage)"].N_kN - foot["G + Q"].N_kN for foot in feet)
    assert lasting == pytest.approx(48 * (-0.7 * 2.5 - 0.2 * 4))
    tables = {table.title: table for table in results_of(frame(2), {**keys, "seismic": EC8}).tables}
    mass = (2 * WEIGHT + 25 * 4 * SIDE**2 * CLEAR / 2 + 48 * (0.3 * 2.5 + 0.8 * 4)) / 9.81
    assert float(tables["Modes of vibration"].note.split("mass of ")[1].split()[0]) == pytest.approx(mass, rel=0.02)


def test_an_assumed_floor_load_is_an_assumed_mass():
    results = results_of(frame(), {**project(seismic=EC8), "slab": {}})
    assert all("floor_loads" in kinds(result) for result in results.results if result.check == "drift")
    assert verdict(results).endswith("; no wind was derived, and ductile detailing is not checked")


@pytest.mark.parametrize(
    ("entry", "said"),
    [({"case": "W", "select": "Roof"}, "matches no suspended slab"), ({"case": "EX", "select": "S1"}, "is derived")],
)
def test_a_storey_force_that_cannot_be_applied_is_refused(entry, said):
    with pytest.raises(InputError, match=said):
        analysed(frame(), project({"storey": [{**entry, "Fx_kN": 10}]}, seismic=EC8))
