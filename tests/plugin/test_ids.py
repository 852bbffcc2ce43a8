from importlib.resources import files

import pytest
from ifcopenshell.util.schema import reassign_class
from shapely import box

import loadpath
from loadpath.samples.ifc_builder import IfcBuilder

INPUTS = {
    "IfcSlab": {"d_mm": 200.0, "rho_percent": 1.0, "dead_kPa": 1.5, "live_kPa": 2.0},
    "IfcColumn": {"steel": "CB400-V", "rho_percent": 1.5, "effective_length_factor": 1.0},
    "IfcBeam": {
        "d_mm": 450.0,
        "stirrup_mm": 8.0,
        "stirrup_spacing_mm": 150.0,
        "stirrup_legs": 2,
        "stirrup_steel": "CB240-T",
    },
}


def frame(material, inputs):
    model = IfcBuilder()
    model.slab("S", box(-1, -1, 6, 6), 3.0, 0.24, material=material)
    model.beam("B", (0, 0), (5, 0), 0.3, (2.5, 3.0), material=material)
    for x, y in ((0, 0), (5, 0), (0, 5), (5, 5)):
        model.column(f"C{x}{y}", (x, y), (0, 2.76), material=material)
    for ifc_class, values in inputs.items():
        model.properties(model.file.by_type(ifc_class), "Loadpath_Input", values)
    return model.file


def unmet(file):
    ids = pytest.importorskip("ifctester.ids").open(str(files("loadpath") / "schemas" / "model.ids"), validate=True)
    ids.validate(file)
    return [specification.name for specification in ids.specifications if not specification.status]


def test_a_model_that_meets_the_ids_is_checked_without_assumptions():
    file = frame("Concrete C30/37", INPUTS)
    results = loadpath.check(file).results
    assert unmet(file) == []
    assert {"punching", "axial", "shear"} <= {result.check for result in results}
    assert {assumed for result in results for assumed in result.assumed} == set()


def test_a_bare_model_does_not_meet_it():
    assert [name.split()[0] for name in unmet(frame("Concrete", {}))] == ["Concrete", "Slabs", "Columns", "Beams"]


def test_the_standard_cases_of_a_class_are_held_to_it_too():
    file = frame("Concrete", {})
    for element in file.by_type("IfcElement"):
        reassign_class(file, element, element.is_a() + "StandardCase")
    assert [name.split()[0] for name in unmet(file)] == ["Concrete", "Slabs", "Columns", "Beams"]
