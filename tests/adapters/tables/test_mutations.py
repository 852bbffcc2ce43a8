"""Damaged tables end in finite forces or in a clear refusal."""

import io
import math
import random
import zipfile

import openpyxl
import pytest

from kit.codes import factors_of
from kit.supplied import HEADER, Supplied, building, forces
from loadpath.checks.errors import InputError

OWN = HEADER + (
    "A1,top,U1,uls,1504.8,0,87,0,0\nA2,bottom,U1,uls,700,1.5,-9,2,0\nA2,slab,G,dead,300,0,4,0,0\n"
    "A2,slab,E,seismic,3,0,40,0,0\nB,footing,S1,sls,900,0,60,0,0\nFA,footing,S1,sls,1200,0,0,0,0\n"
)
EXPORT = (
    "Story;Column;Output Case;Station;P;V2;V3;M2;M3;X;Y\n;;;m;tonf;tonf;tonf;tonf-m;tonf-m;m;m\n"
    "First;B;U1;0;-100,5;1;4;12;30;6;0\nFirst;B;U1;3;-99;1;4;0;0;6;0\nRoof;B;U1;0;-50;1;4;0;0;6;0\n"
)
PIECES = [*(bytes([b]) for b in b',;\t\n\r"\0 -.#0e(\xff\xd0'), b"nan", b"1e308", b"top", b"sls", b"FA", b"9" * 400]


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 0, 1, 1, 3, 30, len(data)])
        data[start:end] = chance.choice([b"", chance.choice(PIECES), bytes(data[start:end]) * 2])
    return bytes(data) or b" "


def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for line in OWN.splitlines():
        book.active.append([float(cell) if cell[0] in "-0123456789" else cell for cell in line.split(",")])
    book.save(saved)
    return saved.getvalue()


def mutated_inside(data, chance):
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(saved, "w") as new:
        for name in old.namelist():
            new.writestr(name, mutated(old.read(name), chance) if "sheet1" in name else old.read(name))
    return saved.getvalue()


@pytest.mark.long
@pytest.mark.parametrize(
    "make, mutate, runs",
    [
        (OWN.encode, mutated, 300),
        (lambda: EXPORT.encode("utf-16"), mutated, 60),
        (EXPORT.encode, mutated, 200),
        (workbook, mutated, 20),
        (workbook, mutated_inside, 40),
    ],
)
def test_mutations(tmp_path, make, mutate, runs):
    chance, structure, clean = random.Random(6), building(), make()
    refused = 0
    for data in (clean, *(mutate(clean, chance) for _ in range(runs))):
        try:
            table = Supplied(tmp_path, data, structure, states={"U*": "uls"})
        except InputError as error:
            assert data is not clean and error.file.endswith("loads.csv") and len(str(error)) < 1500
            refused += 1
            continue
        found = [table.loads.at_joint(joint, factors_of("EC2")) for joint in structure.joints]
        found += [load.actions for id in ("FA", "FB") for load in table.footing(id)]
        found += [end for id in ("A1", "A2", "B") for storey in table.column(id) for end in (storey.top, storey.bottom)]
        for actions in found:
            assert actions.rows or actions.provenance.missing
            assert all(math.isfinite(value) for row in actions.rows for value in forces(row))
    assert refused
