"""Project keys of lateral load. Each code says which of them it takes."""

from __future__ import annotations

from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, Literal, Self, Union, get_args, get_origin

from pydantic import BeforeValidator, Field, model_validator

from loadpath.checks import codes
from loadpath.checks.analysis.lateral.rules import SeismicRules, WindRules, site_keys
from loadpath.project.base import Number, Section

_Class = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) is int else value)]


def _number(meaning: str, low: float, high: float, example: float) -> Any:
    return Field(None, ge=low, le=high, description=meaning, examples=[example])


def _text(meaning: str, example: object) -> Any:
    return Field(None, description=meaning, examples=[example])


class StoreyKeys(Section):
    """[[loads.storey]]: a lateral force, spread over the selected slabs of each floor. It is combined as wind."""

    case: str = Field(min_length=1, max_length=60, description="the forces of one case act together", examples=["WX"])
    select: str = Field(
        min_length=1, description="the slabs: an id, or a pattern on name, storey or layer", examples=["Level 2"]
    )
    Fx_kN: Number = Field(0.0, ge=-1e6, le=1e6, description="unfactored, along world X", examples=[25.0])
    Fy_kN: Number = Field(0.0, ge=-1e6, le=1e6, description="unfactored, along world Y", examples=[0.0])

    @model_validator(mode="after")
    def _is_a_force(self) -> Self:
        if not {"Fx_kN", "Fy_kN"} & self.model_fields_set:
            raise ValueError("give Fx_kN, Fy_kN or both")
        if self.case in ("self_weight", "dead", "live"):
            raise ValueError(f'"{self.case}" is the name of a gravity case: give this one another')
        return self


class _SiteKeys(Section):
    code: str
    angle_deg: Number | None = _number(
        "of the direction X, anticlockwise from the world's; else along the building's sides", -360, 360, 0.0
    )
    drift_ratio: Number | None = _number("a storey's height over its allowed drift; else the code's", 10, 5000, 500)

    def _fits(self, kind: type[WindRules | SeismicRules], common: set[str]) -> Self:
        name, edition = self.code, codes.edition(self.code) if self.code in codes.LISTED else None
        if edition is None or (rules := edition.rules_for(kind)) is None:
            offered = ", ".join(f'"{one}"' for one in codes.offered(kind.listed_under))
            raise ValueError(f'"{name}" is no {kind.listed_under} code: write one of {offered}')
        taken = site_keys(rules)
        given = self.model_dump(exclude_none=True, exclude={*_SiteKeys.model_fields, *common})
        if stray := [key for key in given if key not in taken]:
            raise ValueError(f"{name} does not take {' or '.join(stray)}: its keys are {', '.join(taken)}")
        if lacking := [key for key, one in taken.items() if one.default is one.empty and key not in given]:
            raise ValueError(f"{name} needs {' and '.join(lacking)}")
        for key, value in given.items():
            if (choices := list(_choices(taken[key].annotation))) and value not in choices:
                raise ValueError(
                    f"{key} of {name} is one of {', '.join(dict.fromkeys(map(str, choices)))}, not {value}"
                )
        return self


def _choices(annotation: Any) -> Iterator[object]:
    if get_origin(annotation) is Literal:
        yield from get_args(annotation)
    elif get_origin(annotation) in (Union, UnionType):
        for part in get_args(annotation):
            yield from _choices(part)


class WindSection(_SiteKeys):
    """[wind]: the wind code and its site data. Without it no wind is derived."""

    code: str = Field(description='"EC1", "TCVN2737", "SP20" or "ASCE7"', examples=["EC1"])
    vb_m_s: Number | None = _number("EC1: basic wind velocity", 5, 100, 25)
    terrain: _Class | None = _text('EC1: "0" to "IV"; TCVN2737 and SP20: "A", "B" or "C"', "III")
    cs_cd: Number | None = _number("EC1: structural factor; else by annex B, and at least 1", 0.5, 3, 1.0)
    c_o: Number | None = _number("EC1: orography factor; else 1", 1, 2, 1.0)
    zone: _Class | None = _text('TCVN2737: "I" to "V"', "II")
    V_3s_50_m_s: Number | None = _number("TCVN2737: gust speed, for a period over 1 s; else the zone's", 10, 100, 44)
    region: _Class | None = _text('SP20: "Ia", or "I" to "VII"', "III")
    V_m_s: Number | None = _number("ASCE7: basic wind speed", 15, 100, 50)
    exposure: _Class | None = _text('ASCE7: "B", "C" or "D"', "C")
    Kd: Number | None = _number("ASCE7: directionality factor; else 0.85", 0.85, 1, 0.85)
    Kzt: Number | None = _number("ASCE7: topographic factor; else 1", 1, 4, 1.0)
    Ke: Number | None = _number("ASCE7: elevation factor; else 1", 0.5, 1.1, 1.0)
    ground_level_m: Number | None = _number("else the foot of the lowest column or wall", -1e4, 1e4, 0.0)
    height_m: Number | None = _number("over the ground, with parapets and roofs; else as modelled", 1, 1000, 26.5)
    width_x_m: Number | None = _number(
        "of the face that wind along X meets, with cladding; else as modelled", 1, 2000, 12
    )
    width_y_m: Number | None = _number(
        "of the face that wind along Y meets, with cladding; else as modelled", 1, 2000, 17
    )

    @model_validator(mode="after")
    def _suits_its_code(self) -> Self:
        return self._fits(WindRules, {"ground_level_m", "height_m", "width_x_m", "width_y_m"})


class SeismicSection(_SiteKeys):
    """[seismic]: the earthquake code and its site data. Without it no earthquake is derived."""

    code: str = Field(description='"EC8", "TCVN9386", "SP14" or "ASCE7"', examples=["EC8"])
    ag_g: Number | None = _number("EC8, TCVN9386: design ground acceleration γ_I·a_gR, in g", 0.001, 1.5, 0.2)
    ground: _Class | None = _text('EC8, TCVN9386: "A" to "E"', "C")
    q: Number | None = _number("EC8, TCVN9386: behaviour factor; else 1.5", 1, 8, 1.5)
    spectrum_type: int | None = _text("EC8: 1 or 2; else 1", 1)
    partitions: str | None = _text(
        'EC8, TCVN9386: "brittle", "ductile" or "none", for the drift; else "brittle"', "brittle"
    )
    intensity: int | None = _text("SP14: design intensity, 7, 8 or 9", 8)
    soil_category: _Class | None = _text('SP14: "I" to "IV"', "II")
    K0: Number | None = _number("SP14: factor for importance", 0.75, 2, 1.0)
    K1: Number | None = _number("SP14: factor for allowed damage", 0.1, 1, 0.35)
    K_psi: Number | None = _number("SP14: factor for damping", 0.7, 1.5, 1.0)
    S_DS: Number | None = _number("ASCE7: design acceleration at short periods, in g", 0.01, 3, 1.0)
    S_D1: Number | None = _number("ASCE7: design acceleration at 1 s, in g", 0.01, 3, 0.6)
    S_1: Number | None = _number("ASCE7: mapped acceleration at 1 s, in g", 0, 3, 0.5)
    T_L_s: Number | None = _number("ASCE7: long-period transition; else 16", 2, 16, 8)
    R: Number | None = _number("ASCE7: response modification coefficient", 1, 8, 5)
    C_d: Number | None = _number("ASCE7: deflection amplification factor", 1, 7, 4.5)
    I_e: Number | None = _number("ASCE7: importance factor; else 1", 1, 1.5, 1.0)
    rho: Number | None = _number("ASCE7: redundancy factor; else 1.3 in design categories D to F", 1, 1.3, 1.0)
    system: str | None = _text('ASCE7: "frame" or "walls", for the approximate period; else "walls"', "walls")

    @model_validator(mode="after")
    def _suits_its_code(self) -> Self:
        return self._fits(SeismicRules, set())
