"""A flat slab on four columns, which nothing braces."""

from shapely import box

from kit.elements import column, slab

CORNERS = [(0, 0), (6, 0), (6, 6), (0, 6)]
COLUMNS = [column(f"C{n}", x, y, (0.3, 0.4), (0, 4)) for n, (x, y) in enumerate(CORNERS)]
FLOOR = [slab("S", box(-0.15, -0.2, 6.15, 6.2), top=4, thickness=0.3), *COLUMNS]
KEYS = {
    "codes": {"members": ["EC2"], "punching": []},
    "slab": {"dead_kPa": 1, "live_kPa": 2},
    "column": {"concrete": "C30/37", "steel": "B500", "rho_percent": 2, "cover_mm": 40},
    "loads": {"mesh_m": 1.5, "patterned": False},
}


def axial(results, id="C0"):
    return next(result for result in results.results if (result.element, result.check) == (id, "axial"))
