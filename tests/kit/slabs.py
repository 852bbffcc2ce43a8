"""Slabs alone, on plain elements."""

from unittest.mock import patch

from shapely import box

from kit.elements import column, slab, wall
from kit.questions import results_of
from loadpath.checks.subjects import SUBJECTS

KEYS = {"concrete": "C30/37", "dead_kPa": 1.5, "live_kPa": 3.0}
ULTIMATE = 1.35 * (5.0 + 1.5) + 1.5 * 3.0  # kPa on a slab of 200 mm, to EN 1990
CHECKS = ("bending", "one_way_shear", "deflection")
GIVEN = {"required": False, "steel": "B500", "cover_mm": 25, "bar_mm": 12, "bottom_mm2_per_m": 400}


def bearing(id, start, end, thickness=0.2):
    return wall(id, start, end, z=(0.0, 3.0 - thickness), load_bearing=True)


def balcony(length=2.0, thickness=0.2):
    """A cantilever on each side of one wall, so that statics gives its moment and shear."""
    return [
        slab("S", box(-length - 0.1, 0, length + 0.1, 3), thickness=thickness),
        bearing("W", (0, 0), (0, 3), thickness),
    ]


def flat_slab(span=6.0, bays=2, thickness=0.24):
    places = [(i, j) for i in range(bays + 1) for j in range(bays + 1)]
    columns = [column(f"C{i}{j}", span * i, span * j, z=(0.0, 3.0 - thickness)) for i, j in places]
    return [slab("S", box(-0.2, -0.2, bays * span + 0.2, bays * span + 0.2), thickness=thickness), *columns]


def project(code="EC2", required=True, mesh_m=0.5, punching=False, overrides=(), **keys):
    return {
        "codes": {"members": [code], "punching": [code] * punching, "foundations": []},
        "design": {"reinforcement": "required" if required else "given"},
        "loads": {"mesh_m": mesh_m},
        "slab": {**KEYS, **keys},
        "override": list(overrides),
    }


def checked(elements, *args, **keys):
    """The results of slabs and punching, by element and check."""
    with patch.dict(SUBJECTS, {name: set() for name in SUBJECTS.keys() - {"slabs", "punching"}}):
        return {(r.element, r.check): r for r in results_of(elements, project(*args, **keys)).results}


def statuses(found):
    return {found["S", check].status.value for check in CHECKS}
