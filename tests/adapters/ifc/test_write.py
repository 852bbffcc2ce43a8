"""Property sets in a checked copy and in an open model."""

from dataclasses import replace

import ifcopenshell
import ifcopenshell.guid
import ifcopenshell.validate
import numpy as np
import pytest
from ifcopenshell.util.element import get_psets
from pytest import approx
from shapely import box

from kit.ifc_solids import read
from loadpath.adapters.ifc.source import from_open, parse
from loadpath.adapters.ifc.write import checked_ifc, set_inputs, write_property_sets
from loadpath.checks.findings import Results
from loadpath.checks.results import Result, Status
from loadpath.geometry.model import Model, Skipped
from loadpath.samples.ifc_builder import IfcBuilder

REASON = "it's \\ «Бетон» 混凝土 𠀀;\n#1=X(); /*"


class Job:
    def __init__(self, schema="IFC4"):
        self.b = b = IfcBuilder(schema=schema, unit="mm")
        self.file = b.file
        self.slab = b.slab("S", box(0, 0, 6, 6), 3, 0.2)
        self.column, self.double = b.column("C", (3, 3), (0, 2.8)), b.column("C'", (3, 3), (0, 3))
        b.properties([self.column, self.double], "Loadpath_Input", {"d_mm": 160.0, "concrete": "B25"})
        b.properties([self.column], "Loadpath_Notes", {"By": "AB"})

    def results(self, check="punching"):
        common = {"element": self.column.GlobalId, "check": check, "related": (self.slab.GlobalId,)}
        values = {"V_kN": np.float64(500), "d_m": 0.16, "u_m": 1e-8, "beta": 1.15}
        results = (
            Result(**common, code="EC2", status=Status.PASS, utilisation=0.8, values=values, clause="6.4.4"),
            Result(**common, code="SP63", status=Status.FAIL, utilisation=1.2, place="Level 1", reason=REASON),
            Result(**common, code="SP63", status=Status.NOT_CHECKED, place="Level 2"),
        )
        skipped = (Skipped(self.double.GlobalId, "same place", same_as=self.column.GlobalId),)
        return Results(results=results, skipped=skipped, model=Model(()))


def copied(job, results):
    return parse(checked_ifc(parse(job.file.to_string().encode()), results)).file


def live(job, results):
    write_property_sets(job.file, results)
    return job.file


def errors(file):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger)
    return logger.statements


def sets(file, product):
    return {name: {k: v for k, v in p.items() if k != "id"} for name, p in get_psets(file.by_id(product.id())).items()}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize("write", [copied, live])
def test_codes_stand_side_by_side_in_the_files_units(schema, write):
    job = Job(schema)
    file = write(job, job.results())
    pset = sets(file, job.column)["Loadpath_Punching"]
    assert (pset["Status"], pset["Utilisation"], pset["EC2_Status"]) == ("fail", 1.2, "pass")
    assert (pset["EC2_V"], pset["EC2_d"], pset["EC2_u"]) == approx((500e3, 160, 1e-5))
    assert (pset["SP63_1_Reason"], pset["SP63_2_Place"]) == (REASON, "Level 2")
    assert "SP63_2_Utilisation" not in pset
    for product in (job.column, job.slab, job.double):
        assert sets(file, product)["Loadpath_Summary"]["Status"] == "fail"
    assert errors(file) == []


@pytest.mark.parametrize("newline", [b"\n", b"\r\n"])
def test_the_users_text_is_kept_and_checking_again_changes_nothing(newline):
    job = Job("IFC2X3")
    original = job.file.to_string().replace("DATA;", "DATA;\n/* it's mine */").encode().replace(b"\n", newline)
    original = original.replace(b"'AB'", rb"'A\S\'B'")  # an apostrophe that does not end its string
    first = checked_ifc(parse(original), job.results())
    assert first.startswith(original[: original.rindex(b"ENDSEC")])
    assert checked_ifc(parse(first), job.results()) == first
    assert checked_ifc(parse(first), Results(results=(), model=Model(()))) == original


@pytest.mark.parametrize("write", [copied, live])
@pytest.mark.parametrize("entangled", [False, True])
def test_stale_sets_go_and_the_users_stay(write, entangled):
    job = Job()
    write_property_sets(job.file, job.results("axial"))
    if entangled:
        stale = next(s for s in job.file.by_type("IfcPropertySet") if s.Name == "Loadpath_Axial")
        job.file.createIfcColumnType(
            ifcopenshell.guid.new(), Name="T", HasPropertySets=[stale], PredefinedType="COLUMN"
        )
        job.b.properties([job.slab], "Mine", {"A": 1}).HasProperties = stale.HasProperties[:1]
    count = len(list(job.file))
    file = write(job, job.results())
    assert set(sets(file, job.column)) == {"Loadpath_Input", "Loadpath_Notes", "Loadpath_Punching", "Loadpath_Summary"}
    assert len(list(file)) == count  # a property that the user's set holds is shared, not written again
    assert errors(file) == []


def test_only_the_chosen_products_change():
    job = Job()
    write_property_sets(job.file, job.results("axial"))
    shared = next(r for r in job.column.IsDefinedBy if r.RelatingPropertyDefinition.Name == "Loadpath_Axial")
    shared.RelatedObjects = [job.column, job.double]
    before = sets(job.file, job.double)
    write_property_sets(job.file, job.results(), only={job.column.id()})
    assert set(sets(job.file, job.column)) == {
        "Loadpath_Input",
        "Loadpath_Notes",
        "Loadpath_Punching",
        "Loadpath_Summary",
    }
    assert (sets(job.file, job.double), errors(job.file)) == (before, [])


def test_writing_again_updates_sets_in_place_but_not_through_what_is_shared():
    job, fresh = Job(), Job()
    write_property_sets(job.file, job.results())
    punching = job.file.by_id(get_psets(job.column)["Loadpath_Punching"]["id"])
    users = job.b.properties([job.double], "Mine", {"By": "AB"})
    users.HasProperties = [punching.HasProperties[0]]
    later = replace(job.results(), results=(replace(job.results().results[0], utilisation=0.5),))
    before = sorted(map(str, job.file))
    job.file.begin_transaction()
    write_property_sets(job.file, later)
    job.file.end_transaction()
    write_property_sets(fresh.file, later)
    ours, expected = (get_psets(one.column)["Loadpath_Punching"] for one in (job, fresh))
    assert ours == {**expected, "id": punching.id()}
    assert (ours["Status"], get_psets(job.double)["Mine"]["Status"]) == ("pass", "fail")
    assert len(list(job.file)) == len(list(fresh.file)) + 4  # the user's set, its relation and two properties
    job.file.undo()
    assert sorted(map(str, job.file)) == before


def test_a_checked_copy_leaves_an_open_model_alone():
    job = Job("IFC2X3")
    write_property_sets(job.file, job.results("axial"))
    before = job.file.to_string()
    assert b"Loadpath_Axial" not in checked_ifc(from_open(job.file), job.results())
    assert job.file.to_string() == before


def test_writing_to_an_open_model_can_be_undone():
    job = Job()
    write_property_sets(job.file, job.results("axial"))
    before = sets(job.file, job.column)
    job.file.begin_transaction()
    write_property_sets(job.file, job.results())
    set_inputs(job.file, job.column.GlobalId, {"d_mm": 170})
    job.file.end_transaction()
    after = sets(job.file, job.column)
    job.file.undo()
    assert sets(job.file, job.column) == before
    job.file.redo()
    assert sets(job.file, job.column) == after != before


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_inputs_of_one_element_leave_a_shared_set_alone(schema):
    job = Job(schema)
    set_inputs(job.file, job.column.GlobalId, {"d_mm": np.float32(170), "sizes_m": [1, 2.5]})
    count = len(list(job.file))
    set_inputs(job.file, job.column.GlobalId, {"concrete": None})
    _, column, double = read(job.b).elements
    assert column.own_inputs == {"d_mm": 170, "sizes_m": (1, 2.5)}
    assert double.own_inputs == {"d_mm": 160, "concrete": "B25"}
    assert (len(list(job.file)), errors(job.file)) == (count - 1, [])


def test_every_block_of_a_course_gets_its_checks():
    b = IfcBuilder()
    blocks = [b.prism("IfcWall", "Quay", box(x, 0, x + 4, 5), (-8, 2)) for x in (0, 4)]
    first, second = (block.GlobalId for block in blocks)
    result = Result(element=first, related=(second,), check="sliding", code="RD", status=Status.FAIL, utilisation=1.3)
    write_property_sets(b.file, Results(results=(result,), skipped=(), model=read(b, is_quay=lambda *_: True)))
    assert [get_psets(block)["Loadpath_Sliding"]["Utilisation"] for block in blocks] == [1.3, 1.3]
