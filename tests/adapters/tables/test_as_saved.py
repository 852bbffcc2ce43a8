"""Tables as programs save and print them."""

from itertools import product

import openpyxl
import pytest
from pytest import approx
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, footing, slab
from kit.shared import shared
from kit.supplied import HEADER, Supplied, building, can_pass, forces
from loadpath.adapters.tables.boreholes import read_logs
from loadpath.adapters.tables.loads import Reading, read_load_table
from loadpath.checks.errors import InputError
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model, Storey

KGF = 9.80665e-3
CASES = {"Dead": "dead", "Live": "live"}
JOINTS = """Story,Element Name,Object Type,Object Label,Object Name,Global X,Global Y,Global Z
,,,,,mm,mm,mm
Story1,9,Shell,F1,21,3000,0,3000
Story1,5,Joint,1,5,6000,0,3000
Base,21,Joint,1,21,6000,0,0"""
REACTIONS = """Story,Label,Unique Name,Output Case,Case Type,FX,FY,FZ,MX,MY
,,,,,kN,kN,kN,kN-m,kN-m
Base,1,21,Dead,LinStatic,0,0,270,0,0
Base,1,21,Live,LinStatic,0,0,100,0,0
Base,1,21,Modal,LinModEigen,0,0,7,0,0"""
STAAD = """  SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
  -----------------

 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z

     1    21      0.00    350.00      0.00      0.00      0.00      1.00
          22      0.00    310.00      0.00      0.00      0.00      2.00
     2    21      0.00    400.00      0.00      0.00      0.00      3.00
\f    STAAD SPACE                                    -- PAGE NO.    4
  SUPPORT REACTIONS -UNIT KN   METE    STRUCTURE TYPE = SPACE
 JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z
          22 -12345.00 123360.00      0.00      0.00      0.00      4.00
   ************** END OF LATEST ANALYSIS RESULT **************
"""
MAPPED = Reading(
    columns={"element": "JOINT", "combination": "LOAD", "N": "FORCE-Y", "My": "MOM Z"},
    states={"*": "sls"},
    force_unit="kN",
    moment_unit="kNm",
)


def workbook(folder, sheets):
    book = openpyxl.Workbook()
    for title, text in sheets.items():
        sheet = book.create_sheet(title[:31])
        for line in (f"TABLE:  {title}", *text.splitlines()):
            sheet.append(line.split(","))
    book.save(folder / "saved.xlsx")
    return (folder / "saved.xlsx").read_bytes()


def read(folder, text, how=None):
    (folder / "table.txt").write_text(text, encoding="utf-8")
    return read_load_table(folder / "table.txt", how)


def service(table, id):
    return table.footing(id)[0].actions.of("sls")[0]


@pytest.mark.parametrize("unique", ["Unique Name", "Remark"])
def test_etabs_reactions_are_placed_by_the_sheet_of_joints_and_count_once(tmp_path, unique):
    reactions = REACTIONS.replace("Unique Name", unique)
    sheets = {
        "Joint Design Reactions": reactions.replace(",100,", ",60,"),  # with a reduced live load
        "Joint Reactions": reactions,
        "Element Joint Forces - Frame": "Frame,Joint,Output Case,F3\n,,,kN\nC1,21,Dead,5",
        "Objects and Elements - Joints": JOINTS,
    }
    table = Supplied(tmp_path, workbook(tmp_path, sheets), states=CASES)
    assert service(table, "FB").N_kN == 370 and can_pass(table.footing("FB")[0].actions)
    assert "mode shapes" in str(table.findings.notes) and "count once" in str(table.findings.notes)


def test_etabs_design_forces_go_by_position_though_the_label_names_another_column(tmp_path):
    sheets = {
        "Design Forces - Columns": "Story,Column,Unique Name,Combo,Station,P,V2,V3,T,M2,M3\n"
        ",,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"
        "Story1,A1,7,DCon2-1,0,-420,0,0,0,0,0\nStory1,A1,7,DCon2-1,2.8,-400,0,0,0,0,0",
        "Column Object Connectivity": "Unique Name,UniquePtI,UniquePtJ\n7,21,5",
        "Objects and Elements - Joints": JOINTS,
    }
    lower, _ = Supplied(tmp_path, workbook(tmp_path, sheets), states={"DCon*": "uls"}).column("B")
    assert (lower.bottom.rows[0].N_kN, lower.top.rows[0].N_kN) == (420, 400)


def test_a_table_of_columns_is_not_about_a_beam_of_that_name(tmp_path):
    text = "Story,Column,Output Case,Station,P\n,,,m,kN\nFirst,C1,U,0,-300"
    with pytest.raises(InputError, match='"C1" is a beam in the model'):
        Supplied(tmp_path, text, building(beam("C1", (0, 0), (6, 0))), states={"U": "uls"})


def test_a_model_of_one_storey(tmp_path):
    elements = (slab("S", box(-3, -3, 3, 3), storey="All"), column("C11", 0, 0, storey="All"))
    text = "Story,Column,Output Case,Station,P\n,,,m,kN\nAll,C11,U,0,-320\nAll,C11,U,3,-300"
    table = Supplied(tmp_path, text, assemble(Model(elements, storeys=(Storey("All", 0),))), states={"U": "uls"})
    assert table.joint("C11").rows[0].N_kN == 300


def test_safe_point_loads_act_on_the_footing_with_their_own_signs(tmp_path):
    sheets = {
        "Load Assignments - Point Loads": "Point,LoadPat,Fx,Fy,Fgrav,Mx,My\nText,Text,kN,kN,kN,kN-m,kN-m\n"
        "26,Dead,10,4,300,-12,30",
        "Object Geometry - Point Coordinates": "Point,GlobalX,GlobalY,GlobalZ\nText,mm,mm,mm\n26,6000,0,0",
    }
    table = Supplied(tmp_path, workbook(tmp_path, sheets), states=CASES)
    assert forces(service(table, "FB")) == approx((300, -12, 30, 10, 4))


def test_lira_design_combinations_differ_from_section_to_section(tmp_path):
    text = """№ элем;№ сечен;№ столбца;Кран/сейсм;Группа РСУ;Критерий;\
N (кН);Mk (кН*м);My (кН*м);Qz (кН);Mz (кН*м);Qy (кН);№№ загруж
41;1;1;-;A1;2;-400;0;30;-10;12;4;1 2
41;1;1;-;A1;18;-400;0;30;-10;12;4;1 2
41;1;2;-;B1;1;-450;0;50;0;0;0;1 2 -3
41;2;2;-;B1;6;-999;0;0;0;0;0;1 3
41;3;1;-;A1;2;-390;0;0;-10;0;4;1 2"""
    with pytest.raises(InputError, match=r'"РСУ A1\*" = "uls", "РСУ B1\*" = "uls"'):
        Supplied(tmp_path, text)
    (storey,) = Supplied(tmp_path, text, states={"РСУ ?1*": "uls"}, names={"41": "A1"}, local_axis_deg=0).column("A1")
    assert [forces(row) for row in storey.bottom.rows] == [(400, -12, 30, 10, 4), (450, 0, 50, 0, 0)]
    assert [row.N_kN for row in storey.top.rows] == [390] and can_pass(storey.bottom)


def test_one_message_gives_a_fitting_state_for_every_name(tmp_path):
    more = "\nBase,1,21,EQX,LinStatic,0,0,1,0,0\nBase,1,21,P7,LinStatic,0,0,1,0,0\nBase,1,21,K,Combination,0,0,1,0,0"
    with pytest.raises(InputError) as refusal:
        read(tmp_path, REACTIONS + more)
    assert '{ "Dead" = "dead", "Live" = "live", "EQX" = "seismic", "P7" = "?", "K" = "uls" }' in str(refusal.value)


def test_an_export_that_lacks_a_column_is_told_its_own_heading(tmp_path):
    with pytest.raises(InputError, match='no column "P_kN" among'):
        read(tmp_path, "Frame,OutputCase,Station,V2,V3,M2,M3\n1,U,0,0,0,0,0")


@pytest.mark.parametrize("space", [" ", "\xa0"])
def test_a_printed_table_over_two_pages(tmp_path, space):
    rows, notes = read(tmp_path, STAAD.replace(" ", space), MAPPED)
    assert [(row.target.name, row.combination, row.forces.N, row.forces.My) for row in rows] == [
        ("1", "21", 350, 1),
        ("1", "22", 310, 2),
        ("2", "21", 400, 3),
        ("2", "22", 123360, 4),
    ]
    assert "line 9, line 10, line 13" in notes[0]


@pytest.mark.parametrize(
    "old, new", [("4\n  SUPPORT REACTIONS -UNIT KN ", "4\n  SUPPORT REACTIONS -UNIT KIP"), ("310.00", " " * 6)]
)
def test_a_printed_table_that_changes_its_unit_or_lacks_a_force_is_refused(tmp_path, old, new):
    with pytest.raises(InputError, match="line"):
        read(tmp_path, STAAD.replace(old, new), MAPPED)


@pytest.mark.parametrize(
    "text, name",
    [
        ("```csv\nelement,at,combination,state,N_kN\nC1,slab,U,uls,500\n```", "C1"),
        ("element at combination state N_kN\nC1 slab U uls 500", "C1"),
        ("element  at    combination  state  N (kN)\nCol 1    slab  U            uls    500", "Col 1"),
        ("element,at,combination,state,N_kN\n# 1,slab,U,uls,500\n# a remark", "# 1"),
    ],
)
def test_spaces_and_hashes(tmp_path, text, name):
    (row,), _ = read(tmp_path, text)
    assert (row.target.name, row.forces.N) == (name, 500)


def test_a_row_above_the_headings_is_not_taken_for_a_title(tmp_path):
    with pytest.raises(InputError, match="line 1: a row of values stands above"):
        read(tmp_path, f"C1,slab,U,uls,900,0,0,0,0\n{HEADER}C2,slab,U,uls,500,0,0,0,0")


def test_a_layer_whose_name_begins_with_a_hash_is_a_layer(tmp_path):
    (tmp_path / "log.csv").write_text("name,thickness_m,gamma_kN_m3\n# 1 Soft clay,4,16\n# dry, stiff\nSand,20,19")
    (log,), notes = read_logs(tmp_path / "log.csv", {"name": str, "thickness_m": float, "gamma_kN_m3": float})
    assert [layer["thickness_m"] for layer, _ in log.layers] == [4, 20] and "line 3" in notes[0]


def on_pads(points, storeys=1):
    """A slab on each storey, over columns whose names have nothing to do with the table's labels."""
    xs, ys = zip(*points, strict=True)
    plan = box(min(xs) - 0.2, min(ys) - 0.2, max(xs) + 0.2, max(ys) + 0.2)
    elements = [footing(f"F {x:g} {y:g}", x, y) for x, y in points]
    for n in range(storeys):
        elements += [column(f"K{n} {x:g} {y:g}", x, y, z=(3 * n, 3 * n + 3)) for x, y in points]
        elements.append(slab(f"S{n}", plan, top=3 * n + 3))
    return assemble(Model(tuple(elements)))


@pytest.mark.long
def test_real_reactions_of_49_supports(tmp_path):
    structure = on_pads(list(product((0, 6, 14, 22, 30, 38, 44), (0, 4, 12, 20, 28, 34, 38))))
    saved = shared("exports/etabs_reactions_49_supports.xlsx").read_bytes()
    states = {**CASES, "EQ?": "seismic", "G+Q": "sls", "G+psiQ": "quasi", "G+psiQ + *": "uls_seismic", "1.2G*": "uls"}
    (load,) = Supplied(tmp_path, saved, structure, states=states).footing("F 0 4")
    assert next(row.N_kN for row in load.actions.rows if row.combination == "G+Q") == approx(904.17, abs=0.005)


@pytest.mark.long
def test_real_workbook_of_all_tables(tmp_path):
    saved = shared("exports/etabs_all_tables_3_storeys.xlsx").read_bytes()
    table = Supplied(tmp_path, saved, on_pads(list(product((0, 8), repeat=2)), 3), states=CASES, local_axis_deg=0)
    (storey,) = table.loads.in_column(table.element("K0 0 0"), factors_of("EC2"))
    assert service(table, "F 0 0").N_kN == approx(450.49, abs=0.005) == storey.bottom.of("sls")[0].N_kN
    assert min(storey.top.of("sls")[0].moments_by_direction) > 0  # the floor is on its +X and +Y sides
    assert can_pass(storey.top) and can_pass(table.footing("F 8 8")[0].actions)


@pytest.mark.long
def test_real_point_loads_of_safe(tmp_path):
    points = [*product((0, 4.43, 10.35), (4.3, 10.42, 13.78)), *product((14.44, 18.44), (4.3, 7.5, 13.78))]
    states = {"Dead*": "dead", "WALL*": "dead", "L*": "live", "SNOW*": "live", "E*": "seismic"}
    table = Supplied(tmp_path, shared("exports/safe_point_loads.xlsx").read_bytes(), on_pads(points), states=states)
    cells = (25563.36, -11.27385, 2560.385, 1280.192, 938.066, 656.6462, 1901.546)
    assert service(table, "F 0 4.3").N_kN == approx(sum(cells) * KGF)
