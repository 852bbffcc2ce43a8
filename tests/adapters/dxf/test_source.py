import ezdxf
import pytest

from kit.drawings import drawing, floor, model_of, text
from kit.questions import kinds
from loadpath.adapters.dxf import source
from loadpath.adapters.dxf.flatten import flatten
from loadpath.adapters.dxf.source import from_open, open_dxf
from loadpath.checks.errors import InputError
from loadpath.drawings import read
from loadpath.geometry.elements import Column
from loadpath.project.schema import Project


@pytest.fixture
def saved(tmp_path):
    doc, space = drawing()
    floor(space)
    doc.saveas(tmp_path / "plan.dxf")
    return tmp_path / "plan.dxf"


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("a.dxf", None, "no such file"),
        ("a.dxf", b"", "is empty"),
        ("a.dxf", b"ISO-10303-21;\nHEADER;", "not a DXF file"),
        ("a.dxf", b"AC1032\0\0\0\0", "ODA File Converter"),
        ("a.dwg", b"\0\1\2", "Convert it to DXF"),
    ],
)
def test_what_is_no_drawing_is_refused(tmp_path, name, content, said):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=said):
        open_dxf(tmp_path / name)


def test_a_file_cut_short_is_refused(saved):
    saved.write_bytes(saved.read_bytes()[:-3000])
    with pytest.raises(InputError, match="cut short"):
        open_dxf(saved)


def test_a_file_past_the_limit_is_refused(saved, monkeypatch):
    monkeypatch.setattr(source, "MAX_FILE_BYTES", 1000)
    with pytest.raises(InputError, match="limit"):
        open_dxf(saved)


def test_a_mended_file_puts_every_element_in_doubt(saved):
    saved.write_bytes(saved.read_bytes().replace(b"  0\nENDSEC\n", b"", 1))
    model, _ = read(open_dxf(saved), Project())
    assert len(model.of(Column)) == 9
    assert all("damaged_drawing" in kinds(element) for element in model.elements)


@pytest.mark.parametrize("form", ["binary", "bom", "crlf"])
def test_other_forms_of_the_same_file(saved, form):
    if form == "binary":
        ezdxf.readfile(saved).saveas(saved, fmt="bin")
    else:
        data = saved.read_bytes()
        saved.write_bytes(b"\xef\xbb\xbf" + data if form == "bom" else data.replace(b"\n", b"\r\n"))
    opened = open_dxf(saved)
    assert not opened.damaged
    assert len(model_of(opened.doc).of(Column)) == 9


@pytest.mark.parametrize(
    ("layer", "declared", "written"),
    [
        ("Колонны", "cp1251", "cp1251"),
        ("Колонны", "cp1252", "cp1251"),
        ("Колонны", "cp1251", "utf-8"),
        ("框架柱", "gbk", "gbk"),
        ("框架柱", "cp1252", "gbk"),
        ("Cột", "cp1252", "escaped"),
        ("Cột", "cp1258", "utf-8"),
        ("Column Stütze", "cp1252", "cp1252"),
    ],
)
def test_names_in_old_files_are_not_garbled(tmp_path, layer, declared, written):
    doc, space = drawing(version="R2000")
    doc.encoding = declared
    floor(space, column="NAME")
    doc.saveas(path := tmp_path / "old.dxf")
    name = b"C\\U+1ED9t" if written == "escaped" else layer.encode(written)
    path.write_bytes(path.read_bytes().replace(b"\nNAME\n", b"\n" + name + b"\n"))
    assert {column.layer for column in read(open_dxf(path), Project())[0].of(Column)} == {layer}


@pytest.mark.parametrize(
    ("font", "stored", "meant"),
    [(".VnTime.ttf", "Sµn dµy 120", "Sàn dày 120"), ("VNI-Times.ttf", "Coät, daàm, saøn", "Cột, dầm, sàn")],
)
def test_text_in_old_vietnamese_fonts(font, stored, meant):
    doc, space = drawing()
    doc.styles.add("VN", font=font)
    text(space, stored, 0, 0).dxf.style = "VN"
    assert flatten(from_open(doc)).labels[0].text == meant
