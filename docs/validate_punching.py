"""Run loadpath's punching methods over laboratory tests, and rewrite punching-validation.md and its plot.

Usage: python docs/validate_punching.py [CSV]
"""

from __future__ import annotations

import argparse
import csv
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from loadpath.checks.codes.aci318.methods import punching_aci318
from loadpath.checks.codes.ec2.methods import punching_ec2
from loadpath.checks.codes.snip.methods import punching_snip
from loadpath.checks.codes.sp63 import punching as sp63
from loadpath.checks.codes.sp63.methods import punching_sp63
from loadpath.checks.constants import overriding
from loadpath.checks.punching.strut_and_tie import strut_and_tie

DOCS = Path(__file__).resolve().parent
DEFAULT_CSV = DOCS.parents[1] / "shared" / "data" / "punching_tests.csv"
NO_SAFETY_FACTORS = {"EC2.gamma_c": 1.0, "ACI318.phi": 1.0}
DEEP_MM = 250
EC2_STRONGEST_MPA = 90

EC2, EC2_FACE = "EN 1992, at u1", "EN 1992, with the column face"
ACI_14, ACI_19 = "ACI 318M-14", "ACI 318M-19"
SP63, SNIP, SP63_DESIGN, UNCAPPED = "SP 63", "SNiP", "SP 63, design Rbt", "SP 63 without its moment cap"
PLAIN, CALIBRATED = "Strut-and-tie, plain", "Strut-and-tie, calibrated"
PLOTTED = (EC2, ACI_14, SP63, SP63_DESIGN, CALIBRATED, PLAIN)

Ratios = dict[str, NDArray[np.float64]]


@dataclass(frozen=True)
class Specimen:
    name: str
    V_kN: float
    h_mm: float
    d_mm: float
    c1_mm: float
    c2_mm: float | None  # None for a round column
    rho: float
    fc_MPa: float
    fy_MPa: float | None = None
    e_mm: float = 0.0


KRUGER = tuple(
    Specimen(name, V_kN, 150, 121, 300, 300, 0.01, 35, e_mm=e_mm)
    for name, V_kN, e_mm in (("P0A", 423, 0), ("P16A", 331, 160), ("P30A", 270, 320))
)


def read_specimens(path: Path) -> list[Specimen]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [
            Specimen(
                row["specimen"],
                float(row["V_test_kN"]),
                float(row["h_mm"]),
                float(row["d_mm"]),
                float(row["c1_mm"]),
                None if row["column_shape"] == "circular" else float(row["c2_mm"] or row["c1_mm"]),
                float(row["rho_percent"]) / 100,
                float(row["fc_cyl_MPa"]),
                float(row["fy_MPa"]),
            )
            for row in csv.DictReader(file)
        ]


def ratios_of(test: Specimen) -> dict[str, float]:
    """Test load over prediction. Each code's utilisation is in proportion to the load, so it is that ratio."""
    V, d, fc = test.V_kN, test.d_mm, test.fc_MPa
    joint: dict[str, Any] = {"cx_mm": test.c1_mm, "cy_mm": test.c2_mm} if test.c2_mm else {"D_mm": test.c1_mm}
    joint["Mx_kNm"] = V * test.e_mm / 1000
    mean_Rbt = 0.3 * fc ** (2 / 3)
    design_Rbt = float(np.interp(0.778 * fc / 0.8, sp63.CLASSES, sp63.RBT.value))
    with overriding(NO_SAFETY_FACTORS):
        european = punching_ec2(VEd_kN=V, d_mm=d, fck_MPa=min(fc, EC2_STRONGEST_MPA), rho_l=test.rho, **joint)
        russian = punching_sp63(F_kN=V, h0_mm=d, Rbt_MPa=mean_Rbt, **joint)
        ratios = {
            EC2: european["ratio_u1"],
            EC2_FACE: european["utilisation"],
            ACI_14: punching_aci318(Vu_kN=V, d_mm=d, fc_MPa=fc, **joint)["utilisation"],
            ACI_19: punching_aci318(Vu_kN=V, d_mm=d, fc_MPa=fc, edition=2019, **joint)["utilisation"],
            SP63: russian["utilisation"],
            UNCAPPED: russian["kF"] + russian["kM_uncapped"],
            SNIP: punching_snip(F_kN=V, h0_mm=d, Rbt_MPa=mean_Rbt, **joint)["utilisation"],
            SP63_DESIGN: russian["utilisation"] * mean_Rbt / design_Rbt,
        }
    if test.fy_MPa:
        D_mm = 2 * (test.c1_mm + test.c2_mm) / math.pi if test.c2_mm else test.c1_mm
        slab: dict[str, Any] = {"h_mm": test.h_mm, "d_mm": d, "rho": test.rho, "fy_MPa": test.fy_MPa, "fc_MPa": fc}
        ratios[CALIBRATED] = V / strut_and_tie(variant="calibrated", D_mm=D_mm, **slab)["Pult_kN"]
        ratios[PLAIN] = V / strut_and_tie(variant="plain", D_mm=D_mm, **slab)["Pult_kN"]
    return ratios


def all_ratios(tests: Sequence[Specimen]) -> Ratios:
    rows = [ratios_of(test) for test in tests]
    return {method: np.array([row[method] for row in rows]) for method in rows[0]}


def scatter(ratios: NDArray[np.float64]) -> float:
    """The coefficient of variation."""
    return float(ratios.std(ddof=1) / ratios.mean())


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---", *["--:"] * (len(headings) - 1)], *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def concentric_table(tests: Sequence[Specimen], ratios: Ratios) -> str:
    deep = np.array([test.d_mm > DEEP_MM for test in tests])
    headings = ["Method", "Mean", "CoV", "Lowest", "Below 1", f"Mean of the {deep.sum()} with d > {DEEP_MM} mm"]
    rows = [
        [
            method,
            f"{r.mean():.3f}",
            f"{scatter(r):.3f}",
            f"{r.min():.2f}",
            f"{(r < 1).mean():.0%}",
            f"{r[deep].mean():.2f}",
        ]
        for method, r in ratios.items()
        if method != UNCAPPED
    ]
    return table(headings, rows)


def kruger_table() -> str:
    ratios, methods = all_ratios(KRUGER), (EC2, ACI_14, SP63, UNCAPPED, SNIP)
    rows = [
        [test.name, f"{test.e_mm:g}", f"{test.V_kN:g}"]
        + [f"{test.V_kN / ratios[method][i]:.0f} ({ratios[method][i]:.2f})" for method in methods]
        for i, test in enumerate(KRUGER)
    ]
    return table(["Slab", "e, mm", "Test, kN", *methods], rows)


def page(tests: Sequence[Specimen], ratios: Ratios) -> str:
    at_face = int((ratios[EC2_FACE] > ratios[EC2] + 1e-9).sum())
    strong = sum(test.fc_MPa > EC2_STRONGEST_MPA for test in tests)
    return f"""# Punching against laboratory tests

`python docs/validate_punching.py TESTS.csv` writes this page and its plot, by running the methods of `loadpath calc`.
Every figure is test load over predicted load, so **below 1 is unsafe**. Strengths are the measured ones, with no
safety factors (γc = 1, φ = 1), except in the one row marked "design".

## {len(tests)} concentric tests at interior columns

{concentric_table(tests, ratios)}

![Test over predicted load against effective depth, for six methods](punching-validation.png)

- **EN 1992** has the least scatter. Comparisons usually take (6.47) at u1 alone. loadpath also checks the column face
  by (6.53), which governs in {at_face} tests and makes the difference between the two rows. The code ends at C90/105,
  so the {strong} stronger slabs are entered with fck = {EC2_STRONGEST_MPA} MPa, which raises their ratios a little.
- **ACI 318** has no term for the steel ratio. Round columns are taken as squares of equal area.
- **SP 63 and SNiP** are one formula under concentric load, here with the mean tensile strength Rbt = 0.3·fc^(2/3).
  It has no term for size or steel ratio, and owes its safety to a low design strength. The design row reads Rbt from
  the code's table at class B = 0.778·fc/0.8, held within B10 to B60.
- **Strut-and-tie** uses θ = 35°, Gf = 160 N/m and D = column perimeter/π. The calibrated form overpredicts
  {(ratios[CALIBRATED] < 1).mean():.0%} of the tests, which is why it is a second opinion and never decides a status.

No test is filtered out, so small specimens and possible flexural failures are included. The table says nothing of
eccentricity or shear steel, and all tests are taken to have neither. Edges, openings, shear reinforcement and
footings are not validated here; nor are the yield lines, which need a continuous slab.

## Krüger's slabs, with a moment

Slabs 3 m square, with h = 150 mm, d = 121 mm, ρ = 1 %, fc = 35 MPa and a 300 mm square column; M = V·e. Each cell is
the prediction in kN, then test over prediction. The figures are as a dissertation on flat slabs (Yerevan, about 2018)
quotes them. Its two slabs with stirrups are left out, since their layout is not known.

{kruger_table()}

With its cap, SP 63 predicts the same load at both eccentricities, and SNiP ignores the moment altogether, while the
tests fall by over a third. Results carry a warning in both cases.

## The data

Compiled by C. Siburg, *Zur einheitlichen Bemessung gegen Durchstanzen in Flachdecken und Fundamenten*, doctoral
thesis, RWTH Aachen, 2014. The measurements belong to the researchers named in each row. The rows come from
`data/Daten_Siburg.xlsx` in github.com/Parhamzn/EuroCode2-Enhanced-Punching-Shear-Formula (commit 61f8c7f, MIT licence),
and were not checked against the test reports.

They are not part of loadpath. The CSV needs the columns `specimen`, `h_mm`, `d_mm`, `column_shape` (`circular`,
`square` or `rectangular`), `c1_mm`, `c2_mm`, `rho_percent`, `fc_cyl_MPa`, `fy_MPa` and `V_test_kN`.
"""


def plot(tests: Sequence[Specimen], ratios: Ratios, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 6), layout="constrained")
    depths = np.array([test.d_mm for test in tests])
    for axes, method in zip(figure.subplots(2, 3, sharex=True, sharey=True).flat, PLOTTED, strict=True):
        of_method = ratios[method]
        axes.scatter(depths, of_method, s=9, c=np.where(of_method < 1, "#c62828", "#1f5f8b"), alpha=0.6, linewidths=0)
        axes.axhline(1, color="black", linewidth=0.8)
        axes.set_title(f"{method}\nmean {of_method.mean():.3f}, CoV {scatter(of_method):.3f}", fontsize=10)
        axes.set(xscale="log", yscale="log")
        axes.set_xticks([30, 60, 125, 250, 500], ["30", "60", "125", "250", "500"])
        axes.set_yticks([0.25, 0.5, 1, 2, 4], ["0.25", "0.5", "1", "2", "4"])
        axes.minorticks_off()
    figure.supxlabel("Effective depth, mm. Tests compiled by C. Siburg, RWTH Aachen, 2014", fontsize=10)
    figure.supylabel("Test load over predicted load", fontsize=10)
    figure.savefig(path, dpi=90, metadata={"Software": None})


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("csv", nargs="?", type=Path, default=DEFAULT_CSV, help="the table of tests")
    parser.add_argument("--out", type=Path, default=DOCS, help="the folder for the page and its plot")
    given = parser.parse_args(arguments)
    try:
        tests = read_specimens(given.csv)
    except (OSError, KeyError, ValueError, TypeError) as error:
        parser.error(f"{given.csv} is not a table of tests ({error}): punching-validation.md lists its columns")
    if len(tests) < 2:
        parser.error(f"{given.csv} holds fewer than two tests")
    ratios = all_ratios(tests)
    given.out.mkdir(parents=True, exist_ok=True)
    plot(tests, ratios, given.out / "punching-validation.png")
    (given.out / "punching-validation.md").write_text(page(tests, ratios), encoding="utf-8")
    print(concentric_table(tests, ratios))


if __name__ == "__main__":
    main()
