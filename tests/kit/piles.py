"""Caps on piles under stated loads, checked without a file."""

from shapely import Point, box

from kit.elements import column, footing
from kit.footings import context_of, ground, results_in
from loadpath.geometry.elements import Pile

CLAY = {
    "name": "Clay", "thickness_m": 60.0, "gamma_kN_m3": 19, "soil": "clay", "I_s": 0.3, "phi_deg": 20, "c_kPa": 20,
    "E_MPa": 25, "Es_MPa": 15, "qsia_kPa": 30, "qpa_kPa": 1000, "lambda_uplift": 0.7, "qs_kPa": 60, "qb_kPa": 2000,
}  # fmt: skip
CAP = {"concrete": "C30", "rho_percent": 0.3, "top_rho_percent": 0.2, "steel": "HRB400", "structure": "concrete frame"}
PILE = {"concrete": "C30", "installation": "driven", "model_factor": 1.4, "importance_class": "III"}
FOUR = [(x, y) for x in (-0.8, 0.8) for y in (-0.8, 0.8)]


def square(x, y, side):
    return box(x - side / 2, y - side / 2, x + side / 2, y + side / 2)


def piles_at(points, side=0.4, z=(-17.0, -2.0), diameter=None, first=1):
    return [
        Pile(
            id=f"P{number}",
            plan=Point(x, y).buffer(diameter / 2, 32) if diameter else square(x, y, side),
            width=diameter or side,
            z_min=z[0],
            z_max=z[1],
        )
        for number, (x, y) in enumerate(points, first)
    ]


def cap(size=(2.4, 2.4), z=(-2.0, -1.0), columns=((0, 0),), stem=0.5, plan=None):
    """A cap "F", with columns "C1", "C2" and so on."""
    stems = [column(f"C{n}", x, y, z=(z[1], 3.0), section=square(x, y, stem)) for n, (x, y) in enumerate(columns, 1)]
    return [footing("F", 0, 0, size, z, plan), *stems]


def project_of(code="GB50007", layers=(CLAY,), footing=None, pile=None, water_m=100.0, approach="DA1", **more):
    return {
        "codes": {"punching": [], "foundations": [], "members": [], "piles": [code]},
        "ground": ground(*layers, water_depth_m=water_m, design_approach=approach),
        "footing": {**CAP, "cover_mm": 80, "bar_mm": 20, **(footing or {})},
        "pile": {**PILE, **(pile or {})},
        **more,
    }


def checked(elements, actions, code="GB50007", **keys):
    """The worst result of each element and check."""
    results = results_in(context_of(elements, actions, **project_of(code, **keys)))
    return {(one.element, one.check): one for one in sorted(results, key=lambda one: one.severity)}
