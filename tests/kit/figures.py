"""Our value of each figure of a reference building."""

import numpy as np
from shapely import Point

from kit.buildings import job_of
from loadpath.checks.analysis.given import given_of
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.whole.analysis import analyse
from loadpath.checks.analysis.whole.cuts import Corners, Cut, through
from loadpath.checks.analysis.whole.exported import outcome_of

FORCES = {"N_kN": 0, "V_kN": 0, "Mx_kNm": 1, "My_kNm": 2, "Hx_kN": 3, "Hy_kN": 4}


class Figures:
    def __init__(self, name, **analysis):
        job = job_of(name, **analysis)
        self.structure, given = job.structure, given_of(job.structure.model, job.settings)
        self.places = analyse(Paths(job.structure, given), given, job.settings)
        self.solved, self.outcome = self.places.solved, outcome_of(self.places, job.settings)
        self.named = {element.name: element for element in job.structure.model.elements}

    def __call__(self, figure):
        return float(getattr(self, "_" + figure["kind"])(figure))

    def _local(self, at):
        return np.array(at) - [*self.structure.model.origin, 0]

    def _in_case(self, values, figure):
        if figure["case"] == "gravity":
            return self.solved.service(values)
        return self.solved.by_case(values)[..., [case.name for case in self.solved.cases].index(figure["case"])]

    def _row(self, figure, name, at):
        """From the rows of forces.csv."""
        cases = ("self_weight", "dead") if figure["case"] == "gravity" else (figure["case"],)
        return np.sum(
            [r.forces for r in self.outcome.rows if (r.element.name, r.at) == (name, at) and r.case in cases], 0
        )

    def _total(self, figure):
        cases = ("self_weight", "dead") if figure["case"] == "gravity" else (figure["case"],)
        return sum(self.outcome.cases[case]["reactions"][figure["quantity"]] for case in cases)

    def _column(self, figure):
        return self._row(figure, figure["element"], figure["end"])[FORCES[figure["quantity"]]]

    def _joint(self, figure):
        return self._row(figure, figure["element"], "slab")[FORCES[figure["quantity"]]]

    def _walls(self, figure):
        total = np.zeros(5)
        for name in figure["elements"]:
            forces = self._row(figure, name, "bottom")
            x, y = np.subtract(self.named[name].plan.centroid.coords[0], self._local(figure["at"])[:2])
            total += forces + forces[0] * np.array([0, -y, x, 0, 0])
        return total[FORCES[figure["quantity"]]]

    def _beam(self, figure):
        beam = self.named[figure["element"]]
        line, s = self.places.in_beam(beam), beam.axis.project(Point(self._local(figure["at"])[:2]))
        shear, moment, *_ = (np.interp(s, line.s, values) for values in self._in_case(line.forces, figure).T)
        return abs(shear) if figure["quantity"] == "V_kN" else moment

    def _strip(self, figure):
        model, at = self.solved.model, self._local(figure["at"])
        shells, axis = model.shells_of(self.named[figure["element"]]), "xy".index(figure["normal"])
        cut = Cut(at, Corners(shells, through(model.mesh.shells.corners[shells, :, axis] - at[axis])))
        return self._in_case(self.solved.cutter.forces([cut])[0, 4 - axis], figure) * (2 * axis - 1)

    def _displacement(self, figure, z=None):
        at = self._local([*figure["at"][:2], z or figure["at"][2]])
        slab = next(e for e in self.named.values() if e.kind == "slab" and e.z_min < at[2] < e.z_max)
        moved = np.concatenate(
            [self.solved.model.displacement_at(one, slab, at)[:, 0] for one in self.solved.cutter.solutions]
        )
        return 1000 * self._in_case(moved[:, "xyz".index(figure["quantity"][1])], figure)

    def _drift(self, figure):
        return self._displacement(figure) - self._displacement(figure, figure["z_below"])

    def _period(self, figure):
        return self.outcome.periods_s[figure["mode"] - 1]


def label(figure):
    """Such as "column C10-1, top"."""
    what = figure.get("element") or ", ".join(figure.get("elements", ())) or figure.get("mode", "")
    at = "" if figure["kind"] == "walls" or "at" not in figure else "at ({:g}, {:g}, {:g})".format(*figure["at"])
    return " ".join(filter(None, [figure["kind"], str(what), figure.get("end"), at]))
