"""One cantilever in each program's signs: 3 m high, with 100 kN down, 10 kN along +X and 4 kN along +Y at its tip.

By statics its foot hands the support My = +30 kNm and Mx = -12 kNm.
"""

import openpyxl
import pytest
from pytest import approx

from kit.supplied import Supplied, forces
from loadpath.adapters.tables.loads import Reading, read_load_table
from loadpath.checks.errors import InputError
from loadpath.project.read import read_project

FOOT = (100, -12, 30, 10, 4)
ETABS = """TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3
,,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m
First,A,7,COMB1,Combination,,0,-100,10,4,0,12,30
First,A,7,COMB1,Combination,,1.5,-100,10,4,0,6,15
First,A,7,COMB1,Combination,,3,-100,10,4,0,0,0
First,A,7,Modal,LinModEigen,Mode,0,1,1,1,1,1,1
"""
SAP = """Frame\tStation\tOutputCase\tCaseType\tP\tV2\tV3\tT\tM2\tM3
Text\tmm\tText\tText\tN\tN\tN\tN-mm\tN-mm\tN-mm
41\t0\tCOMB1\tCombination\t-100000\t10000\t4000\t0\t12e6\t30e6
41\t3000\tCOMB1\tCombination\t-100000\t10000\t4000\t0\t0\t0
"""
LIRA = """Таблица усилий (стержни)
№ элем;№ сечен;"N\n(кН)";Mk (кН*м);My (кН*м);Qz (кН);Mz (кН*м);Qy (кН);№ загруж
41;1;-100,000;0;30,0;-10;12;4;1
41;2;-100,000;0;0;-10;0;4;1
""".encode("cp1251")
REACTIONS = """Story,Label,Output Case,FX,FY,FZ,MX,MY,MZ,X,Y,Z
,,,kN,kN,kN,kN-m,kN-m,kN-m,m,m,m
Base,B,COMB1,-10,-4,100,12,-30,0,0,0,0
"""
KEYS = {"states": {"comb*": "uls", "1": "uls", "Modal": "ignore"}, "names": {"41": "A1"}}


@pytest.mark.parametrize("text", [ETABS, SAP, LIRA])
def test_member_forces(tmp_path, text):
    (storey,) = Supplied(tmp_path, text, local_axis_deg=0, **KEYS).column("A1")
    assert forces(storey.bottom.rows[0]) == approx(FOOT)
    assert forces(storey.top.rows[0]) == approx((100, 0, 0, 10, 4))
    assert {doubt.kind for end in (storey.top, storey.bottom) for doubt in end.provenance.doubts} == {"light_forces"}


def test_the_local_axes_turn_the_forces_and_are_a_doubt_until_given(tmp_path):
    (storey,) = Supplied(tmp_path, ETABS, local_axis_deg=90, **KEYS).column("A1")
    assert forces(storey.bottom.rows[0]) == approx((100, -30, -12, -4, 10))
    assert "local axis 2" in str(Supplied(tmp_path, ETABS, **KEYS).column("A1")[0].bottom.provenance.doubts[0])


@pytest.mark.parametrize(
    "old, new, doubt",
    [
        ("Combination,,", "Combination,Max,", "envelopes"),
        (",3,-100", ",3,-112", "drawn downwards"),
        ("First,A,7,COMB1,Combination,,3,-100,10,4,0,0,0\n", "", "stations span 1.5 m"),
    ],
)
def test_doubtful_exports(tmp_path, old, new, doubt):
    (storey,) = Supplied(tmp_path, ETABS.replace(old, new), local_axis_deg=0, **KEYS).column("A1")
    assert doubt in str(storey.top.provenance.doubts[0])


def test_reactions_are_matched_by_position_not_by_the_programs_label(tmp_path):
    (load,) = Supplied(tmp_path, REACTIONS, **KEYS).footing("FA")
    assert forces(load.actions.rows[0]) == approx(FOOT)


def test_the_axes_of_the_analysis_model_may_be_turned_and_moved(tmp_path):
    text = REACTIONS.replace("0,0,0,0\n", "0,1,0,10\n")
    (load,) = Supplied(tmp_path, text, origin_m=[6, -1, -10], rotation_deg=90, **KEYS).footing("FB")
    assert forces(load.actions.rows[0]) == approx((100, -30, -12, -4, 10))


def test_sap2000_reactions_in_kips_find_their_coordinates_on_another_sheet(tmp_path):
    book = openpyxl.Workbook()
    sheets = {
        "Joint Coordinates": ["Joint GlobalX GlobalY GlobalZ", "Text ft ft ft", "9 20 0 0"],
        "Joint Reactions": [
            "Joint OutputCase F1 F2 F3 M1 M2",
            "Text Text Kip Kip Kip Kip-ft Kip-in",
            "9 C 1 0 100 1 12",
        ],
    }
    for name, lines in sheets.items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line.split())
    book.save(tmp_path / "sap.xlsx")
    (row,), _ = read_load_table(tmp_path / "sap.xlsx", Reading(states={"C": "sls"}))
    assert row.target.xy == approx((6.096, 0))
    assert row.forces == approx((444.822, -1.35582, -1.35582, -4.44822, 0), rel=1e-5)


def test_any_table_through_a_mapping(tmp_path):
    columns = {"element": "Mark", "combination": "LC", "N": "-Axial", "Mx": "-My", "My": "Mx (tf m)"}
    keys = {"columns": columns, "at": "slab", "states": {"*": "uls"}, "force_unit": "tf", "moment_unit": "kNm"}
    joint = Supplied(tmp_path, "Mark,LC,Axial,Mx (tf m),My\nA1,7,-50,2,3\nRoof beam,7,0,0,0", ignore=["*beam"], **keys)
    assert forces(joint.joint("A1").rows[0]) == approx((490.3325, -3, 19.6133, 0, 0))


@pytest.mark.parametrize(
    "text, message",
    [
        (ETABS, 'states = { "COMB1" = "uls" }'),
        ("element,at,combination,state,N\nA1,slab,U,uls,5", '"N" has no unit'),
        ("element,at,combination,state,N_kN,Mxx_kNm\nA1,slab,U,uls,5,1", 'Did you mean "Mx"'),
        ("element,at,combination,state,V_kN\nA1,slab,U,uls,5", 'no column "N_kN" among: element'),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        Supplied(tmp_path, text)


@pytest.mark.parametrize(
    "keys",
    [{"force_unit": "m"}, {"program": "etabs", "columns": {"N": "-P"}}, {"columns": {"Mx": "M", "My": "-m"}}],
)
def test_keys_that_make_no_sense(keys):
    with pytest.raises(InputError):
        read_project({"table": keys})
