"""The weight that is analysed agrees with the volume of the solids, with overlaps counted once."""

import pytest
from pytest import approx
from shapely import Polygon, box

from kit.runs import small_floor
from kit.shared import shared
from kit.volumes import both_weights_kN
from loadpath.geometry.elements import Slab
from loadpath.run import prepare

BUILDINGS = (
    "cypecad_waffle_slab", "hhs_office_flat_slab", "revit_school_frame", "shear_wall_tower_35_storeys",
    "spanish_frame_rotated", "split_level_basement", "stepped_floors_shear_walls",
)  # fmt: skip
FLOOR_M3 = (11 * 11 - 0.5 * 0.6) * 0.24 + 9 * 0.16 * 2.76


def test_a_haunched_beam_that_overlaps_its_columns():
    b = small_floor()
    elevation = Polygon([(0, 2.76), (5, 2.76), (5, 2.46), (2, 2.46), (2, 2.26), (0, 2.26)])
    b.run("IfcBeam", "B", elevation, (0, 0.15), (0, -0.15))
    analysed, solids = both_weights_kN(prepare(b.file))
    by_hand = 25 * (FLOOR_M3 + 0.3 * (1.8 * 0.5 + 2.8 * 0.3))
    assert (analysed, solids) == (approx(by_hand, rel=0.002), approx(by_hand, rel=0.005))


@pytest.mark.parametrize(("material", "kN_m3"), [(None, 10), ("Polystyrene", 2)])
def test_void_formers_take_the_place_of_concrete(material, kN_m3):
    b = small_floor()
    for x in range(8):
        b.prism("IfcBuildingElementProxy", "Void former", box(x + 1, 1, x + 1.8, 4), (2.76, 2.95), material=material)
    (slab,) = prepare(b.file).structure.model.of(Slab)
    by_hand = 25 * 0.24 - (25 - kN_m3) * 8 * 0.8 * 3 * 0.19 / 120.7
    assert slab.model_inputs["self_weight_kPa"] == approx(by_hand, abs=0.01)


@pytest.mark.long
@pytest.mark.parametrize("name", BUILDINGS)
def test_a_real_building(name):
    analysed, solids = both_weights_kN(prepare(shared(f"models/{name}.ifc")))
    assert 0.99 < analysed / solids < 1.02
