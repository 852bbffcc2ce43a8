"""The member step on plain elements, under derived loads or a load table."""

from kit.supplied import HEADER
from loadpath.checks.context import Context
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project
from loadpath.steps.loads import derive
from loadpath.steps.members import step as members
from loadpath.steps.supplied import with_supplied

NEW, OLD = "TCVN5574-2018", "TCVN5574-1991"


def checked(folder, elements, rows="", code=NEW, **sections):
    structure = assemble(Model(tuple(elements)))
    project = read_project({"codes": {"members": [code]}, **sections})
    table = folder / "loads.csv" if rows else None
    if table:
        table.write_text(HEADER + rows)
    derived, _ = derive(structure, project, lambda *_: None)
    loads, _ = with_supplied(derived, structure, project, table, None)
    return members.run(Context(structure, settings_of(project), loads, project=project))


def only(findings, id, check):
    (result,) = (result for result in findings.results if (result.element, result.check) == (id, check))
    return result
