"""The layouts of load tables: ours, and those that analysis programs export."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Program = Literal["etabs", "sap2000", "safe", "lira"]
COMPONENTS = {"N": "kN", "Mx": "kNm", "My": "kNm", "Hx": "kN", "Hy": "kN"}
OF_BEAMS = {"torque": "kNm", "axial": "kN"}
Headings = Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class Layout:
    """The headings under which each thing may stand. A minus before a component's first heading turns its sign."""

    title: str
    headings: Headings
    program: Program | None = None
    gives: Literal["any", "member forces", "reactions"] = "any"
    axis: str = ""  # the local axis that is read as x, in a table of member forces
    tables: str = ""  # what the title of its sheet holds, in a workbook where other tables have like headings
    rows: Literal["any", "load cases", "governing combinations"] = "any"


_SHARED: Headings = {
    "at": ("at",),
    "state": ("state", "limit state", "состояние", "trạng thái"),
    "x": ("X", "GlobalX"),
    "y": ("Y", "GlobalY"),
    "z": ("Z", "GlobalZ"),
    "angle": ("angle",),
}
_CSI: Headings = {
    **_SHARED,
    "combination": ("Output Case", "Load Case/Combo", "Load Case", "Load", "Combo"),
    "case_type": ("Case Type",),
    "unique_name": ("Unique Name",),
    "step": ("Step Type",),
    "step_number": ("Step Number", "StepNum"),
}
# With axis 1 up and axis 2 along x, P, V2 and V3 are what the part above applies to the part below, P in tension.
# M3 compresses the +2 face, as a moment about +y does; M2 compresses the +3 face, as one about -x does.
_CSI_MEMBER: Headings = {
    **_CSI,
    "station": ("Station", "Loc"),
    "N": ("-P",),
    "Mx": ("-M2",),
    "My": ("M3",),
    "Hx": ("V2",),
    "Hy": ("V3",),
    "torque": ("T",),
}
# A reaction acts on the structure. The support takes the opposite, so an upward reaction is a compression.
_CSI_REACTION: Headings = {
    **_CSI,
    "N": ("FZ", "F3"),
    "Mx": ("-MX", "M1"),
    "My": ("-MY", "M2"),
    "Hx": ("-FX", "F1"),
    "Hy": ("-FY", "F2"),
}
# With X1 up and Z1 along x, Y1 is along -y. Moments and shears act on the part towards the bar's end, by the
# right-hand rule, so that My stretches the -Z1 face; the part below takes the opposite.
_LIRA_MEMBER: Headings = {
    **_SHARED,
    "element": ("№ элем", "№ элемента", "элемент", "элем", "№ КЭ"),
    "station": ("№ сечен", "№ сечения", "сечение", "сечен"),
    "combination": ("№ загруж", "№ загружения", "загружение", "№ РСН", "РСН"),
    "N": ("-N",),
    "Mx": ("-Mz",),
    "My": ("My",),
    "Hx": ("-Qz",),
    "Hy": ("Qy",),
    "torque": ("Mk", "Mкр"),
}
# РСУ: for each section, the combinations that govern by some criterion, each named by the load cases in it.
_LIRA_COMBINATIONS: Headings = {
    **_LIRA_MEMBER,
    "combination": ("№№ загруж", "№№ загружений"),
    "group": ("Группа РСУ",),
    "step_number": ("№ столбца",),
    "criterion": ("Критерий",),
}
# These are loads on the foundation, not reactions, and the vertical one is positive downwards.
_SAFE_LOADS: Headings = {
    **_SHARED,
    "element": ("Point",),
    "combination": ("LoadPat", "Load Pattern"),
    "N": ("Fgrav",),
    "Mx": ("Mx",),
    "My": ("My",),
    "Hx": ("Fx",),
    "Hy": ("Fy",),
}

OWN = Layout(
    "a load table",
    {
        **_SHARED,
        "element": ("element", "элемент", "cấu kiện", "构件"),
        "storey": ("storey", "story", "этаж", "tầng", "楼层"),
        "combination": ("combination", "case", "сочетание", "tổ hợp", "组合"),
        "case_type": ("Case Type",),
        **{name: (name,) for name in (*COMPONENTS, *OF_BEAMS)},
    },
)
_LIRA_STOREY = {"storey": ("этаж", "storey")}
EXPORTS = (
    Layout(
        "ETABS column forces",
        {**_CSI_MEMBER, "element": ("Column",), "storey": ("Story",)},
        "etabs",
        "member forces",
        "2",
        tables="forces",
    ),
    Layout(
        "ETABS joint reactions",
        {**_CSI_REACTION, "element": ("Label", "Joint Label", "Point"), "storey": ("Story",)},
        "etabs",
        "reactions",
        tables="reactions",
    ),
    Layout(
        "SAP2000 frame forces",
        {**_CSI_MEMBER, "element": ("Frame",), "storey": ("Story", "storey")},
        "sap2000",
        "member forces",
        "2",
        tables="forces",
    ),
    Layout(
        "SAP2000 joint reactions", {**_CSI_REACTION, "element": ("Joint",)}, "sap2000", "reactions", tables="reactions"
    ),
    Layout("SAFE point loads", _SAFE_LOADS, "safe", "reactions", tables="point loads", rows="load cases"),
    Layout("LIRA bar forces", {**_LIRA_MEMBER, **_LIRA_STOREY}, "lira", "member forces", "Z1"),
    Layout(
        "LIRA design combinations (РСУ)",
        {**_LIRA_COMBINATIONS, **_LIRA_STOREY},
        "lira",
        "member forces",
        "Z1",
        rows="governing combinations",
    ),
)
