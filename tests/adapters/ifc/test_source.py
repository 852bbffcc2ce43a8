"""Files that are not whole are refused, and damage inside one stays with its element."""

import random
import re
import zipfile

import pytest
from shapely import box

from kit.ifc_solids import axes, extruded, lofted, mapped, oblong, read, square
from loadpath.adapters.ifc import kernel, source
from loadpath.adapters.ifc.read import read_ifc
from loadpath.adapters.ifc.source import open_ifc, parse
from loadpath.checks.errors import InputError
from loadpath.samples.ifc_builder import IfcBuilder


def frame(schema="IFC4"):
    b = IfcBuilder(schema=schema)
    b.slab("Slab", box(0, 0, 6, 6).difference(box(1, 1, 2, 2)), 3, 0.2)
    b.column("Post", (3, 3), (0, 2.8))
    return b


TEXT = frame().file.to_string().encode()


def unreadable(model):
    return {skipped.name: skipped.reason for skipped in model.skipped if skipped.unreadable}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (None, "no such file"),
        (b" \n", "empty"),
        (b"%PDF-1.7", "not an IFC file"),
        (b"<?xml version='1.0'?>", "XML"),
        (TEXT[: len(TEXT) // 2], "cut short"),
        (TEXT[: TEXT.rindex(b"#")], "cut short"),
        (TEXT[: TEXT.index(b"DATA;")], "cut short"),
        (TEXT[:900] + bytes(300) + TEXT[1200:], "zero bytes"),
        (TEXT.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "schema"),
        (TEXT.replace(b"=IFCSLAB(", b"=IFCSLAB(,("), "damaged"),
        (re.sub(rb"#\d+=.*\n", b"", TEXT), "no IFC objects"),
        (b"PK\x03\x04 broken", "archive"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(tmp_path, data, cause):
    path = tmp_path / "model.ifc"
    if data is not None:
        path.write_bytes(data)
    with pytest.raises(InputError, match=rf"model\.ifc.*{cause}"):
        open_ifc(path)


def test_a_zip_is_read_and_its_expansion_is_limited(tmp_path, monkeypatch):
    path = tmp_path / "model.ifczip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Model.IFC", TEXT)
        archive.writestr("__MACOSX/._Model.ifc", "")
    assert open_ifc(path).data == TEXT
    monkeypatch.setattr(source, "MOST_BYTES", len(TEXT) - 1)
    with pytest.raises(InputError, match="limit"):
        open_ifc(path)


@pytest.mark.parametrize("label", ["IFC4X3_RC3", "IFC4X3", "IFC4X3_TC1"])
def test_draft_schemas(label):
    text = re.sub(r"'IFC4X3\w*'", f"'{label}'", frame("IFC4X3").file.to_string())
    model = read_ifc(parse(text.encode()))
    assert (len(model.elements), bool(model.notes)) == (2, "RC" in label)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Колонна", "utf-8"), ("Колонна", "cp1251"), ("Cột", "utf-8-sig"), ("框架柱", "gbk"), ("Stütze", "utf-16")],
)
def test_names_in_raw_bytes(name, encoding):
    assert read_ifc(parse(TEXT.decode().replace("Post", name).encode(encoding))).elements[1].name == name


@pytest.mark.parametrize(
    "lost", ["IFCOPENINGELEMENT", r"IFCCARTESIANPOINT\(\(6.,6.\)\)", r"IFCCARTESIANPOINT\(\(2.,2.\)\)"]
)
def test_a_missing_entity_does_not_give_a_slab_of_another_shape(lost):
    text, count = re.subn(rf"#\d+={lost}.*\n", "", TEXT.decode())
    model = read_ifc(parse(text.encode()))
    assert (count, list(unreadable(model)), [e.name for e in model.elements]) == (1, ["Slab"], ["Post"])


def test_a_missing_product_is_accounted_for():
    model = read_ifc(parse(re.sub(rb"#\d+=IFCCOLUMN.*\n", b"", TEXT)))
    assert "missing" in unreadable(model)[""]


def test_circular_references_and_empty_bodies_stop_nothing_else():
    b = frame()
    placement = b.column("Placed", (0, 0), (0, 3)).ObjectPlacement
    placement.PlacementRelTo = placement
    loop = mapped(b, [extruded(b, oblong(b, 0.4, 0.4), 3)])
    loop.MappingSource.MappedRepresentation.Items = [loop]
    b.element("IfcColumn", "Mapped", [loop])
    b.element("IfcColumn", "Kernel", [b.file.createIfcSphere(axes(b), 1.0), loop])
    b.element("IfcColumn", "Flat", [extruded(b, oblong(b, 0.4, 0.4), 0)])
    b.column("Bare", (0, 0), (0, 3)).Representation = None
    model = read(b)
    assert set(unreadable(model)) == {"Placed", "Mapped", "Kernel", "Flat", "Bare"}
    assert len(model.elements) == 2


def test_limits_on_expansion_and_faces(monkeypatch):
    monkeypatch.setattr(kernel, "MOST_SOLIDS", 100)
    monkeypatch.setattr(kernel, "MOST_FACES", 5)
    b = frame()
    item = extruded(b, oblong(b, 0.4, 0.4), 3)
    for _ in range(25):
        item = mapped(b, [item, item])
    b.element("IfcColumn", "Doubling", [item])
    b.element("IfcColumn", "Faceted", [lofted(b, square(1, 0), square(1, 3))])
    reasons = unreadable(read(b))
    assert "100 solids" in reasons["Doubling"]
    assert "limit is 5" in reasons["Faceted"]


@pytest.mark.long
def test_mutations_end_in_a_model_or_a_refusal():
    rng, tokens = random.Random(6), list(re.finditer(rb"#\d+(?!\d*=)|-?\d+\.\d*|'\w*'|\$", TEXT))
    outcomes = set()
    for _ in range(150):
        token = rng.choice(tokens)
        other = rng.choice([b"$", b"*", b"0.", b"-1.", b"1.E300", b"''", b"()", rng.choice(tokens)[0]])
        try:
            model = read_ifc(parse(TEXT[: token.start()] + other + TEXT[token.end() :]))
        except InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert len(model.elements) + len(model.skipped) >= 2
    assert "read" in outcomes
