"""What a cache of the derived forces counts on."""

import pickle

import numpy as np

from kit.codes import factors_of
from kit.elements import beam, wall
from kit.frames import Derived, flat_slabs
from loadpath.checks.analysis.needs import for_analysis
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project


def needed(project):
    settings = for_analysis(settings_of(read_project(project)))
    return settings.keys, settings.given


def test_bars_and_codes_are_no_part_of_the_analysis():
    bars = {
        "codes": {"set": "aci"},
        "design": {"reinforcement": "required", "steel": "B500"},
        "slab": {"cover_mm": 30, "top_mm2_per_m": 500},
        "override": [{"select": "C1", "bar_count": 8, "tie_mm": 8}],
    }
    assert needed(bars) == needed({})


def test_loads_grades_and_roles_are():
    for keys in ({"dead_kPa": 2}, {"concrete": "C40/50"}, {"role": "load"}, {"use": "storage"}):
        assert needed({"override": [{"select": "S1", "cover_mm": 30, **keys}]})[1]["override"] == [
            {"select": "S1", **keys}
        ]


def test_the_forces_are_the_same_after_pickling_and_as_arrays():
    elements = [*flat_slabs((1, 1)), beam("B", (0, 0), (6, 0)), wall("W", (0, 6), (6, 6))]
    project = {"loads": {"mesh_m": 1.5}, "seismic": {"code": "EC8", "ag_g": 0.2, "ground": "C"}}
    built, factors = Derived(elements, project), factors_of("EC2")
    before = built.loads.in_column(built["C1-00"], factors)[0].top
    loads, _, column = pickle.loads(pickle.dumps((built.loads.model, built.findings, built["C1-00"])))
    after = loads.in_column(column, factors)[0].top
    assert after.rows == before.rows
    ultimate = after.array("uls")
    assert ultimate.names == tuple(row.combination for row in before.of("uls"))
    assert np.array_equal(ultimate.values[:, :2], [(row.N_kN, row.Mx_kNm) for row in before.of("uls")])
