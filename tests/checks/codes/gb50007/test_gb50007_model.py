"""GB 50007 from a model, a project and a load table, and its methods from the command line."""

import json
import math

import pytest

import loadpath
from loadpath import calc
from loadpath.checks.codes.gb50007.methods import METHODS
from loadpath.checks.codes.tcvn9362.methods import METHODS as TCVN_METHODS
from loadpath.cli import main
from loadpath.samples.ifc_builder import IfcBuilder

CLAY = {"name": "Clay", "gamma_kN_m3": 18, "phi_deg": 22, "c_kPa": 25, "fak_kPa": 200, "eta_b": 0.3, "eta_d": 1.6}
LAYERS = [
    {**CLAY, "thickness_m": 4.5, "Es_MPa": 9},
    {**CLAY, "name": "Soft clay", "thickness_m": 20, "Es_MPa": 3, "fak_kPa": 90, "eta_d": 1.0, "phi_deg": 12},
]
LOADS = """element,at,combination,state,N_kN,Mx_kNm,My_kNm,Hx_kN,Hy_kN
C1,footing,SLS,sls,1460,0,0,0,0
C1,footing,ULS,uls,2000,0,0,0,0
"""


def check(folder, turn_deg=0.0, **model):
    builder = IfcBuilder(rotation_deg=turn_deg, **model)
    builder.footing("F1", (0, 0), (5, 2.5), (-1.5, -0.7))
    builder.column("C1", (0, 0), (-0.7, 3), (0.5, 0.5))
    builder.file.write(str(folder / "pad.ifc"))
    (folder / "loads.csv").write_text(LOADS)
    cos, sin = math.cos(math.radians(turn_deg)), math.sin(math.radians(turn_deg))
    x0, y0 = model.get("origin", (0, 0))
    crest = [[x0 + x * cos - 6 * sin, y0 + x * sin + 6 * cos] for x in (-30, 30)]
    project = {
        "codes": {"foundations": ["GB50007"]},
        "footing": {"concrete": "C30", "d_mm": 740, "gamma_mean_kN_m3": 20, "structure": "concrete frame"},
        "ground": {
            "level_m": 0.0,
            "water_depth_m": 30.0,
            "layers": LAYERS,
            "slopes": [{"crest": crest, "angle_deg": 25, "height_m": 4}],
        },
    }
    run = loadpath.check(folder / "pad.ifc", project=project, loads=folder / "loads.csv")
    return {result.check: result for result in run.results if result.code == "GB50007"}


def test_a_pad_with_every_input_passes_with_the_pencil_figures(tmp_path):
    results = check(tmp_path)
    checks = ("bearing", "weak_layer", "settlement", "slope", "footing_punching")
    assert {name: (results[name].status, results[name].reason) for name in checks} == dict.fromkeys(
        checks, ("pass", "")
    )
    assert results["bearing"].utilisation == pytest.approx(146.8 / (200 + 1.6 * 18))
    assert results["weak_layer"].utilisation == pytest.approx((39.3 + 81) / (90 + 18 * 4), rel=0.002)
    area, resistance = 1.51 * 2.5 - 0.26**2, 700 * 1.43 * 1.24 * 0.74
    assert results["footing_punching"].utilisation == pytest.approx(160 * area / resistance)

    moved = check(tmp_path, 37, unit="mm", origin=(500_000.0, 6_000_000.0))
    for name in checks:
        assert moved[name].utilisation == pytest.approx(results[name].utilisation, rel=1e-3), name


@pytest.mark.parametrize("name", [*METHODS, *TCVN_METHODS])
def test_the_help_explains_every_input(name):
    lines = calc.describe(name).splitlines()
    inputs = [index for index, line in enumerate(lines) if line.startswith("  ") and line[2] != " "]
    assert inputs
    assert all(lines[index + 1].startswith("      ") for index in inputs)


def test_a_slip_circle_runs_from_the_command_line(capsys):
    words = ["surface=[[-30,0],[0,0],[0,10],[40,10]]", "layers=[{gamma_kN_m3=20,phi_deg=0,c_kPa=52.2}]", "--json"]
    assert main(["calc", "slip-circle", *words]) == 1
    assert json.loads(capsys.readouterr().out)["values"]["Fs"] == pytest.approx(1, rel=0.003)
