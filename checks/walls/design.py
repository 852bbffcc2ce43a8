"""One storey of a wall to one edition: from its inputs to its verdicts, and what would mend a failure."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from loadpath.checks.columns.doubts import (
    COLUMN_BARS,
    COLUMN_MATERIAL,
    EFFECTIVE_LENGTH,
    HEAVY_COLUMN_STEEL,
    UNBRACED_STOREY,
)
from loadpath.checks.columns.strength import MOST_RATIO
from loadpath.checks.errors import InputError
from loadpath.checks.materials import Concrete, bar_area
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.reinforcement.steels import steel
from loadpath.checks.reinforcement.webs import recorded
from loadpath.checks.results import Input, SteelQuantity, Table
from loadpath.checks.sections.laws import Materials
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.checks.walls import lintels, piers, sizing, webs
from loadpath.checks.walls.bars import MESHES, NO_BARS, NO_LINKS, Group, Mesh, group_of, mesh_of
from loadpath.checks.walls.loads import WallLoads
from loadpath.checks.walls.piers import Bars, Found, WallStorey
from loadpath.checks.walls.rules import WallRules
from loadpath.checks.walls.sizing import Given
from loadpath.checks.walls.standing import Standing
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt

_USUAL_COVER_MM = 40.0
_ASSUMED = {"vertical_bars": "12@200", "horizontal_bars": "10@200", "lintel_bars": "4x16", "lintel_links": "8@150"}
_FACTOR = "effective_length_factor"
_NO_WIND = "wind pressure on the wall's face is not applied"
_NO_THRUST = "the earth's thrust is not carried on into the floors, the cross walls and the foundations"


def _usual_cover(t: float) -> float:
    return min(_USUAL_COVER_MM, t // 25 * 5)


class Design:
    def __init__(
        self, settings: Settings, rules: WallRules, usual_steel: str, standing: Standing, loads: WallLoads
    ) -> None:
        wall, height = standing.wall, standing.height
        self._wall, self._sizes, self._rules = wall, settings.sizes_steel, rules
        inputs = self._inputs = settings.inputs_of(wall)
        t, key = round(wall.thickness * MM, 1), inputs.first_given("vertical_bars", "rho_percent")
        usual_cover = _usual_cover(t)
        if self._sizes and not key:
            self._grade, cover = inputs.get("steel") or usual_steel, inputs.get("cover_mm") or usual_cover
        else:
            self._grade = inputs.assume("steel", usual_steel, COLUMN_BARS)
            cover = inputs.assume("cover_mm", usual_cover, COLUMN_BARS)
        if 2 * cover + 20 > t:
            cause = f"a cover of {cover:g} mm leaves no room for two meshes in {t:g} mm"
            raise InputError(cause, "Give a smaller cover_mm", settings.file, f"wall {wall.label}")
        self.concrete, self._gamma_b, self._opening = inputs.concrete(), inputs.get("gamma_b"), Working()
        factor, self._why, in_sway = self._length_factor(standing)
        self.storey = WallStorey(
            rules=rules,
            materials=self.materials(self.concrete, self._opening),
            fy=steel(self._grade).fy_MPa,
            t=t,
            cover=cover,
            loads=loads,
            clear=standing.clear,
            top=standing.top,
            free=round(height.free_m * MM, 1),
            factor=factor,
            braced=factor <= 1 and not height.why,
            earth=standing.earth,
        )
        self._in_sway = replace(self.storey, factor=in_sway, braced=False) if in_sway else None
        self._rho = inputs.get(key) if key == "rho_percent" else None
        vertical = self._from_ratio(self._rho) if self._rho else self._read("vertical_bars", mesh_of)
        ends, links = inputs.get("end_bars"), inputs.get("shear_links")
        modelled = any(one.name == "vertical_bars" and one.source == "model" for one in inputs.used)
        self.given = Given(
            vertical,
            self._read("horizontal_bars", mesh_of),
            group_of(ends) if ends else None if self._sizes and not modelled else NO_BARS,
            mesh_of(links) if links else None if self._sizes and not modelled else NO_LINKS,
        )
        self._pier_inputs = inputs.used
        if loads.lintels:
            over = self._read("lintel_bars", group_of), self._read("lintel_links", mesh_of)
            self.given = self.given._replace(lintel_bars=over[0], lintel_links=over[1])

    def _length_factor(self, standing: Standing) -> tuple[float, str, float | None]:
        """With why it is not 1, and the factor that sway needs where a braced one is given for all walls.

        A factor for all walls does not make a cantilever of less than 2.
        """
        height, inputs = standing.height, self._inputs
        free_top = height.cantilever and not height.cross_walls
        found = 2.0 if free_top else 1.0 if height.cross_walls else standing.sway_factor
        why = height.why or "no walls brace the storey across it" * (found > 1)
        if (given := inputs.get(_FACTOR)) is None:
            return inputs.assume(_FACTOR, found, EFFECTIVE_LENGTH) if found > 1 else found, why, None
        own = any(one.name == _FACTOR and one.source in ("override", "property set") for one in inputs.used)
        if free_top:
            return given if own else max(given, found), why, None
        if sways := given <= 1 < found and not own:
            self._opening.warn(
                f"no walls brace the storey: {_FACTOR} is given as {given:g}, where sway would need {found:g}"
            )
        return max(given, 1.0) if height.why else given, height.why, found if sways else None

    def materials(self, concrete: Concrete, working: Working | None = None) -> Materials:
        bars = steel(self._grade)
        return self._rules.column.materials(working or Working(), concrete, bars, bars, self._gamma_b)

    def thickened(self, t: float) -> WallStorey:
        return replace(
            self.storey, t=t, cover=self.storey.cover if self._inputs.first_given("cover_mm") else _usual_cover(t)
        )

    @cached_property
    def bars(self) -> Bars:
        """Where it is given as braced but the model shows no bracing, it is sized for sway, if any bars will do."""
        if self._in_sway and self._holds_in_sway(bars := sizing.pier_bars(self._in_sway, self.given)):
            return bars
        return sizing.pier_bars(self.storey, self.given)

    def _holds_in_sway(self, bars: Bars) -> bool:
        return self._in_sway is None or piers.demand(piers.axial(self._in_sway, bars)) <= 1

    @cached_property
    def over_openings(self) -> tuple[Group, Mesh]:
        return sizing.lintel_bars(self.storey, self.given)

    def axial(self) -> Verdict:
        storey, bars, working = self.storey, self.bars, self._working()
        limits, found = storey.limits(bars.vertical.bar_mm, working), piers.axial(storey, bars)
        working.given("l0_mm", storey.free * storey.factor, self._why)
        violations = [*sizing.vertical_violations(sizing.detailing(storey), bars.vertical)]
        if (buckling := max(one.buckling for one in found)) >= 1:
            violations.insert(0, f"the wall is unstable: N is {buckling:.3g} times its critical force")
        elif (magnifier := max(one.magnifier for one in found)) > 1:
            most = self._rules.column.most_magnifier
            violations.append(f"slenderness magnifies a moment {magnifier * most:.3g} times, above {most:g}")
        if storey.slenderness > limits.most_slender:
            violations.append(
                f"the wall is too slender: l0/i = {storey.slenderness:.0f}, above {limits.most_slender:g}"
            )
        doubts = []
        if self.given.vertical_bars and bars.vertical.area / storey.t > limits.tied_above + 1e-9:
            doubts.append(HEAVY_COLUMN_STEEL.doubt(self._wall, most_percent=100 * limits.tied_above))
        if self._in_sway and piers.demand(found) <= 1 and not self._holds_in_sway(bars):
            doubts.append(UNBRACED_STOREY.doubt(self._wall, found=self._in_sway.factor))
        verdict = self._verdict(found, working, 0, violations, doubts)
        working.step("resistance_kN", "{N_kN}/{ratio}", working["N_kN"] / max(working["ratio"], 1e-12))
        return replace(verdict, steel=tuple(self._quantities()))

    def shear(self) -> Verdict:
        violations = sizing.horizontal_violations(
            sizing.detailing(self.storey), self.bars.horizontal, self.bars.vertical
        )
        return self._verdict(webs.shear(self.storey, self.bars), self._working(), 1, violations)

    def spanning(self) -> Verdict:
        verdict = self._verdict(webs.spanning(self.storey, self.bars), self._working(), 0)
        return replace(verdict, clause="equilibrium, after EN 1992-1-1, annex F")

    def sideways(self) -> Verdict:
        return self._verdict(webs.sideways(self.storey, self.bars), self._working(), 0)

    def lintel_bending(self) -> Verdict:
        bars, links = self.over_openings
        violations = [] if lintels.fits(self.storey, bars) else [f"{bars} at each face do not fit in the lintel"]
        verdict = self._verdict(lintels.bending(self.storey, bars), self._working(True), 2, violations)
        volume = sum(
            panel.length * (2 * bars.area + links.area * MM * panel.height) for panel, _ in self.storey.loads.lintels
        )
        return replace(verdict, steel=(SteelQuantity("lintels", self._lintel_words(), STEEL_KG_M3 * volume / 1e6),))

    def lintel_shear(self) -> Verdict:
        return self._verdict(lintels.shear(self.storey, *self.over_openings), self._working(True), 3)

    def _read(self, key: str, parse: Callable[[str], Any]) -> Any:
        text = self._inputs.get(key) if self._sizes else self._inputs.assume(key, self._assumed(key), COLUMN_BARS)
        return parse(text) if text else None

    def _assumed(self, key: str) -> str:
        """A usual mesh, or the least one where the wall is too thick for that."""
        if key not in Given._fields[:2]:
            return _ASSUMED[key]
        area = max(mesh_of(_ASSUMED[key]).area, (0.005 if key == "vertical_bars" else 0.0025) * self.storey.t)
        return next((mesh for mesh in MESHES if mesh.area >= area), MESHES[-1]).key

    def _from_ratio(self, percent: float) -> Mesh:
        """Bars of bar_mm; or of whatever size gives this ratio at 200 mm."""
        area = percent / 100 * self.storey.t
        bar_mm = self._inputs.get("bar_mm") or math.sqrt(400 * area / math.pi)
        return Mesh(bar_mm, 2 * bar_area(bar_mm) / area)

    def _working(self, lintel: bool = False) -> Working:
        working = Working()
        working.include(self._opening)
        working.given("t_mm", self.storey.t)
        if lintel:
            working.given("bars", self._lintel_words())
        else:
            assumed = "a layout assumed from rho_percent: equal meshes on both faces" if self._rho else ""
            working.given("bars", ", ".join(self._words.values()), assumed)
            working.warn(_NO_WIND)
            if self.storey.earth:
                working.include(self.storey.earth.working, "earth_")
                working.warn(_NO_THRUST)
        return working

    @cached_property
    def _words(self) -> dict[str, str]:
        bars, storey = self.bars, self.storey
        vertical = f"{self._rho:g} %" if self._rho else f"{bars.vertical} each face"
        heavy = bars.vertical.area / storey.t > storey.limits(bars.vertical.bar_mm).tied_above
        fewest = min(piers.end_bars(storey, bars, pier.panel) for pier in storey.loads.piers)
        ends = f"{bars.ends} at each end of each pier" + " in ties" * (bars.ends.number > 2)
        ends += f" (as many as fit in a narrow one, at least {fewest.number})" * (fewest != bars.ends)
        return {
            "vertical_bars": f"vertical {vertical}" + " with cross-ties" * heavy,
            "horizontal_bars": f"horizontal {bars.horizontal} each face",
            "end_bars": ends if bars.ends.number else "no end bars",
        } | ({"shear_links": f"shear links {bars.links} both ways"} if bars.links.bar_mm else {})

    def _lintel_words(self) -> str:
        return "lintels {} top and bottom, links {}".format(*self.over_openings)

    def _quantities(self) -> Iterator[SteelQuantity]:
        storey, bars, words = self.storey, self.bars, self._words
        panels = [pier.panel for pier in storey.loads.piers]
        face = sum(panel.length * panel.height for panel in panels)
        ends = sum(2 * piers.end_bars(storey, bars, panel).area * panel.height for panel in panels)
        for key, volume, concrete in (
            ("vertical_bars", bars.vertical.area * face / 1e3, face * storey.t / MM),
            ("horizontal_bars", bars.horizontal.area * face / 1e3, 0.0),
            ("end_bars", ends / 1e6, 0.0),
            ("shear_links", bar_area(bars.links.bar_mm) / bars.links.spacing_mm**2 * face * storey.t / MM, 0.0),
        ):
            if volume:
                yield SteelQuantity(key.replace("_", " "), words[key], STEEL_KG_M3 * volume, concrete)

    def _verdict(
        self,
        every: Iterable[Found],
        working: Working,
        clause: int,
        violations: Iterable[str] = (),
        doubts: Iterable[Doubt] = (),
    ) -> Verdict:
        """The worst part governs, and a table lists them all. `clause` counts the checks as `WallRules` does."""
        found, lintel, names = list(every), clause >= 2, self.storey.loads.names
        worst = max(found, key=lambda one: round(float(one.ratios.max()), 7))
        row = int(worst.ratios.round(7).argmax())
        working.given("governs", worst.what, str(worst.panel or ""))
        if worst.panel and worst.panel.net < 1:
            working.given("net_share", worst.panel.net, "of the section that small holes leave")
        working.include(recorded(worst.lines, row))
        ratio, violations = working.given("ratio", float(worst.ratios[row])), tuple(violations)

        chosen: dict[str, Any] = dict(zip(Given._fields[-2:], self.over_openings, strict=True)) if lintel else {}
        chosen = chosen or dict(zip(Given._fields, self.bars, strict=False))
        sized = {key: one.key for key, one in chosen.items() if getattr(self.given, key) is None and one.bar_mm}
        words = [self._lintel_words()] if lintel else [self._words[key] for key in sized]
        requires = ", ".join([*words, f"{self._grade}, cover {self.storey.cover:g}"]) if sized else ""
        if sized and ratio <= 1 and not violations:
            for key, value in {**sized, "steel": self._grade, "cover_mm": self.storey.cover}.items():
                working.given(f"required_{key}", value)
        elif sized:
            working.warn(f"no steel within the code's limits is enough: the ratio is with {requires}")
        rows = tuple((str(one.panel or "the wall"), one.what, round(float(one.ratios.max()), 3)) for one in found)
        unknown = [COLUMN_MATERIAL.doubt(self._wall)] * (self._wall.material.family == "unknown")
        return Verdict(
            ratio if ratio < MOST_RATIO else None,
            working,
            self._rules.clauses[clause],
            names[row % len(names)],
            (Input("thickness_mm", self.storey.t, "model"), *(self._inputs.used if lintel else self._pier_inputs)),
            (*doubts, *unknown),
            (*violations, *["the concrete has no resistance under this axial force"] * (ratio >= MOST_RATIO)),
            tables=(Table("Parts of the wall", ("Part", "Check", "Ratio"), rows),) * (len(rows) > 2),
            requires=requires,
        )
