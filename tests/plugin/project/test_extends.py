"""A project file laid over others."""

import tomllib

import pytest

from loadpath import InputError
from loadpath.adapters.toml_text import toml_text
from loadpath.project.read import read_project

OFFICE = """
[codes]
punching = ["EC2", "SP63"]
[slab]
concrete = "C30/37"
d_mm = 200
live_kPa = 2.5
[table]
file = "forces.csv"
[constants]
"EC2.k_max" = 1.6
EC2.gamma_c = 1.4
[[override]]
select = "Roof"
live_kPa = 1.0
"""


@pytest.fixture
def laid(tmp_path):
    def read(text, office=OFFICE):
        (tmp_path / "office").mkdir(exist_ok=True)
        (tmp_path / "office" / "office.toml").write_text(office)
        (tmp_path / "job.toml").write_text(f'extends = "office/office.toml"\n{text}')
        return read_project(tmp_path / "job.toml")

    return read


def test_tables_merge_by_key_and_lists_of_tables_are_joined(laid):
    project = laid('[codes]\npunching = ["ACI318"]\n[slab]\nlive_kPa = 4\n[[override]]\nselect = "Roof"\nlive_kPa = 2')
    assert (project.slab.concrete, project.slab.live_kPa, project.codes.punching) == ("C30/37", 4, ("ACI318",))
    assert [override.live_kPa for override in project.override] == [1, 2]
    assert len(laid("override = []").override) == 1


def test_a_constant_is_replaced_however_it_is_spelt(laid):
    assert laid('[constants]\nEC2.k_max = 1.7\n"EC2.gamma_c" = 1.45').constants == {
        "EC2.k_max": 1.7,
        "EC2.gamma_c": 1.45,
    }


def test_a_cover_takes_the_place_of_the_lower_files_depth(laid):
    assert laid("[slab]\ncover_mm = 50").slab.d_mm is None
    assert laid("[slab]\nbar_mm = 20").slab.d_mm == 200


def test_a_table_is_found_from_the_file_that_names_it_and_every_file_is_watched(laid, tmp_path):
    assert laid("").named_files == [tmp_path / "office" / "forces.csv", tmp_path / "office" / "office.toml"]


@pytest.mark.parametrize(
    ("text", "office", "file", "place"),
    [
        ("[slab]\nlive_kPa = 3", OFFICE.replace("d_mm", "dmm"), "office.toml", "line 6, [slab]"),
        ("[slab]\nlive_kPa = -3", OFFICE, "job.toml", "line 3, [slab]"),
        ('[[override]]\nselect = "A"\nd_mm = 1', OFFICE, "job.toml", "line 4, [[override]] number 1"),
        (
            '[[override]]\nselect = "A"',
            OFFICE.replace("= 1.0", "= -1"),
            "office.toml",
            "line 15, [[override]] number 1",
        ),
        ("", OFFICE.replace("SP63", "SP64"), "office.toml", "line 3, [codes]"),
        ("", OFFICE.replace("k_max", "kmax"), "office.toml", "[constants]"),
        ("", 'extends = "none.toml"', "office.toml", "line 1"),
        ("", 'extends = "../job.toml"', "office.toml", "line 1"),
    ],
)
def test_a_fault_is_told_in_the_file_that_holds_it(laid, text, office, file, place):
    with pytest.raises(InputError) as raised:
        laid(text, office)
    assert raised.value.file.endswith(file)
    assert raised.value.place == place


def test_keys_written_as_toml_read_back_the_same():
    names = [f'Wand "{n}" \\ ä' for n in range(30)]
    overrides = [{"select": name, "kind": "wall", "load_bearing": True} for name in names]
    keys = {"slab": {"d_mm": 200.5}, "dxf": {"plans": [{"name": "Roof", "at": [1, 2]}]}, "override": overrides}
    text = toml_text(keys)
    assert text.count("[[override]]") == 1
    assert read_project(tomllib.loads(text)) == read_project(keys)
