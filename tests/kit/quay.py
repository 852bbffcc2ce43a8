"""The worked marine cases, and their two whole walls as IFC, as DXF and as project keys."""

import json
import math
from pathlib import Path

import ezdxf
from shapely import Polygon, box

import loadpath
from loadpath.samples.ifc_builder import IfcBuilder

CASES = json.loads(Path(__file__).with_name("quay_cases.json").read_text(encoding="utf-8"))
BLOCKWORK, CAISSON = CASES["quay-21"], CASES["quay-22"]

# A plain wall that stands free, to which tests add what they are about.
PLAIN = {
    "select": "Quay*",
    "kind": "breakwater",
    "structure_class": 2,
    "sea_side": "-y",
    "water_levels_m": [0.0],
    "bed_level_m": -9.0,
    "gamma_kN_m3": 23.5,
    "wave": {"h_m": 2.5, "lambda_m": 50.0, "length_factors": [1.0], "harbour_h_m": 0.0},
}
W = 1.025 * 9.81
SOLID = [box(0, -9, 9, 3)]
SAND = {"gamma_kN_m3": 18.0, "gamma_sat_kN_m3": 20.0, "phi_deg": 30.0}
BACKFILLED = {
    **PLAIN,
    "kind": "quay",
    "wave": {"h_m": 0},
    "backfill": {"water_level_m": 0.0, "layers": [SAND]},
    "surcharge": {"q_kPa": 0.0},
    "line_loads": [],
}


def outlines_of(case):
    return [Polygon(part["polygon_m"]) for part in case["inputs"]["parts"]]


def wall_ifc(outlines, length=20.0, names=None, **placing):
    """Each outline is an element that runs along x, with the sea towards -y before the model is placed."""
    model = IfcBuilder(**placing)
    for number, outline in enumerate(outlines):
        model.run("IfcWall", names[number] if names else f"Quay {number}", outline, (0, 0), (length, 0))
    return model.file


def upright(*plans, **placing):
    model = IfcBuilder(**placing)
    for number, plan in enumerate(plans):
        model.prism("IfcWall", f"Quay {number}", plan, (-9, 3))
    return model.file


def placed(point, rotation_deg=0.0, origin=(0.0, 0.0), mirrored=False, **_):
    x, y, turn = -point[0] if mirrored else point[0], point[1], math.radians(rotation_deg)
    return [origin[0] + x * math.cos(turn) - y * math.sin(turn), origin[1] + x * math.sin(turn) + y * math.cos(turn)]


def wall_dxf(outlines, millimetres=False, flipped=False, at=(0.0, 0.0), layers=None):
    drawing, scale = ezdxf.new(units=4 if millimetres else 6), 1000 if millimetres else 1
    for number, outline in enumerate(outlines):
        points = [((at[0] + (-x if flipped else x)) * scale, (at[1] + y) * scale) for x, y in outline.exterior.coords]
        layer = layers[number] if layers else f"Quay {number}"
        drawing.modelspace().add_lwpolyline(points[:-1], close=True, dxfattribs={"layer": layer})
    return drawing


def keys_of(case):
    """The [[quay]] that says what a whole-wall case says."""
    given = case["inputs"]
    parts = [{"select": f"Quay {n}", "gamma_kN_m3": part["gamma_kN_m3"]} for n, part in enumerate(given["parts"])]
    bed = {**given["bed"], "allowable_kPa": 500.0, "subsoil_allowable_kPa": 300.0}
    keys = {"select": "Quay*", "sea_side": "-y", "water_levels_m": [given["sea_level_m"]], "parts": parts, "bed": bed}
    if case is BLOCKWORK:
        loads = {key: given[key] for key in ("backfill", "surcharge", "line_loads")}
        return {**keys, **loads, "structure_class": 3, "bed_level_m": -9.0, "wave": {"h_m": 0}}
    wave = {"method": "breaking", "h_m": 4.0, "lambda_m": 60.0, "length_factors": [1.0], "harbour_h_m": 0.0}
    return {**keys, "kind": "breakwater", "structure_class": 2, "bed_level_m": -8.0, "wave": wave, "joint_levels_m": []}


def check(model, keys=PLAIN, project=None, **more):
    """Check with `keys` and `more` as the one [[quay]]; a key that is None is left out."""
    quay = {key: value for key, value in {**keys, **more}.items() if value is not None}
    return loadpath.check(model, {"quay": [quay], **(project or {})})


def one(results, check, place="base"):
    (only,) = [result for result in results.results if result.check == check and result.place in (place, "")]
    return only
