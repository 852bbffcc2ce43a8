"""A small building with known derived loads, for the tests of supplied forces."""

from shapely import box

from kit.codes import factors_of
from kit.elements import column, footing, slab
from loadpath.checks.analysis.force_set import Forces
from loadpath.checks.analysis.forces import Action, Actions, BeamForces, ColumnStorey, FootingLoad
from loadpath.checks.analysis.supplied.placing import supplied_of
from loadpath.checks.findings import Findings
from loadpath.checks.provenance import Provenance
from loadpath.forces import ModelReactions, reactions_in, table_of
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model, Storey
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project

HEADER = "element,at,combination,state,N_kN,Mx_kNm,My_kNm,Hx_kN,Hy_kN\n"


def building(*more, **model):
    """Two floors. A is two columns of one name on pad FA; B passes through both floors, on pad FB."""
    elements = (
        slab("S1", box(-3, -3, 9, 3), top=3, storey="First"),
        slab("S2", box(-3, -3, 9, 3), top=6, storey="Roof"),
        column("A1", 0, 0, name="A", storey="Ground"),
        column("A2", 0, 0, z=(3, 6), name="A", storey="First"),
        column("B", 6, 0, z=(0, 6), storey="Ground"),
        footing("FA", 0, 0),
        footing("FB", 6, 0),
    )
    storeys = (Storey("Ground", 0), Storey("First", 3), Storey("Roof", 6))
    replaced = {element.id for element in more}
    return assemble(Model((*(e for e in elements if e.id not in replaced), *more), storeys=storeys, **model))


class Derived:
    """Each floor hands each support 100 kN in service and 140 kN at the ultimate state. Nothing has self-weight."""

    def __init__(self, structure):
        self.structure = structure

    def floors(self, count, factors=None):
        if factors and not factors.ultimate.value[0][1]:
            return Actions((Action("G1", "uls", 0.0),))
        return Actions((Action("U", "uls", 140.0 * count), Action("S", "sls", 100.0 * count)), Provenance())

    def at_joint(self, joint, factors):
        return self.floors(1, factors)

    def on_wall(self, wall, floor, part, factors):
        return self.floors(1 if part.area == wall.plan.area else 0.25, factors)

    def on_footing(self, footing, factors):
        carried = [e for e in self.structure.model.elements if footing in self.structure.seats.get(e.id, ())]
        return tuple(FootingLoad(e, e.plan, self.floors(2, factors)) for e in carried)

    def in_column(self, column, factors):
        levels = [z for z in (0, 3) if column.z_min <= z < column.z_max]
        return tuple(ColumnStorey(z, z + 3, *[self.floors(2 - z / 3, factors)] * 2) for z in levels)

    def in_wall(self, wall, factors):
        return ()

    def in_beam(self, beam, factors):
        return BeamForces(supports=((0.0, 0.2),))

    def beam_on_beam(self, carried, carrier, factors):
        return self.floors(1)


class Supplied:
    """The loads of a building under a table, asked for by id."""

    def __init__(self, folder, text, structure=None, ifc_file=None, **keys):
        self.structure = structure or building()
        path = folder / "loads.csv" if text else None
        if path:
            path.write_bytes(text if isinstance(text, bytes) else text.encode())
        project = read_project({"table": keys})
        analysed = (ifc_file is not None and reactions_in(ifc_file, project)) or ModelReactions()
        table, notes = table_of(project, path)
        self.findings = Findings(notes=[*notes, *analysed.notes])
        rows = supplied_of(self.structure, settings_of(project), table, analysed.reactions, self.findings)
        self.loads = Forces(Derived(self.structure), rows)

    def element(self, id):
        return next(element for element in self.structure.model.elements if element.id == id)

    def joint(self, id, level=3, code="EC2"):
        (joint,) = (j for j in self.structure.joints if j.column.id == id and j.level == level)
        return self.loads.at_joint(joint, factors_of(code))

    def footing(self, id, code="TCVN9362"):
        return self.loads.on_footing(self.element(id), factors_of(code))

    def column(self, id, code="EC2"):
        return self.loads.in_column(self.element(id), factors_of(code))


def forces(action):
    return action.N_kN, action.Mx_kNm, action.My_kNm, action.Hx_kN, action.Hy_kN


def can_pass(actions):
    provenance = actions.provenance
    return (
        not provenance.doubts
        and not provenance.missing
        and all(given.source != "default" for given in provenance.inputs)
    )
