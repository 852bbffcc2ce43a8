"""Overlays must meet the elements, which the stand-in places with arithmetic of its own."""

import math

import numpy as np
import pytest
import shapely
from shapely import affinity, box

from kit.blender import corners, do, listed, open_model, polylines, settings
from kit.runs import saved, write_project
from loadpath.samples.ifc_builder import IfcBuilder

FALSE_ORIGIN = {"offset": (500000000, 6000000000, 40000), "x_axis": (0.8660254, -0.5)}  # in a millimetre project


def test_perimeters_and_footprints_follow_a_rotated_false_origin(tmp_path):
    model = IfcBuilder(unit="mm", origin=(500002, 6000001))
    model.storey("Level 1", 53.0)
    model.slab("S1", box(-3, -3, 9, 9), 53.0, 0.25)
    for number, at in enumerate([(0, 0), (6, 0), (0, 6), (6, 6)], 1):
        model.column(f"C{number}", at, (50, 52.75))
        model.footing(f"F{number}", at, (2, 3), (49.4, 50))
    open_model(saved(model, tmp_path / "far.ifc"), write_project(tmp_path / "far.toml"), **FALSE_ORIGIN)
    assert corners("C1")[0] == pytest.approx((0.95885, 1.59282, 10), abs=1e-4)  # as Bonsai itself places it
    settings().punching = {"EC2"}
    do("check_all")

    centre = (2 * math.cos(math.pi / 6) - 0.5, 1 + math.cos(math.pi / 6))  # (2, 1) turned by 30°

    def placed(shape):
        return affinity.translate(affinity.rotate(shape, 30, origin=(0, 0)), *centre)

    def drawn_at(level):
        lines = [line for line in polylines("plan") if np.allclose(line[:, 2], level, atol=1e-4)]
        return [shapely.Polygon(line[:, :2]) for line in lines if len(line) > 2]

    perimeter = placed(box(-0.2, -0.2, 0.2, 0.2).buffer(2 * 0.2))  # 2d from the faces
    assert min(one.hausdorff_distance(perimeter) for one in drawn_at(13.0)) < 0.005
    assert min(one.hausdorff_distance(placed(box(-1, -1.5, 1, 1.5))) for one in drawn_at(9.4)) < 1e-4
    assert len(drawn_at(9.4)) == 4


@pytest.mark.parametrize("datum", [0.0, 100.0])
def test_a_pressure_diagram_stands_in_its_wall(tmp_path, datum):
    model = IfcBuilder(unit="mm", origin=(500000, 6000000), rotation_deg=-30)
    model.prism("IfcWall", "Quay", box(0, 0, 20, 8), (datum - 9, datum + 2))
    project = tmp_path / "quay.toml"
    project.write_text(
        f'[[quay]]\nselect = "Quay"\nsea_side = [500000, 5999900]\ndatum_m = {datum}\nwater_levels_m = [0.0]\n'
        "bed_level_m = -9.0\nwave = { h_m = 2.0, period_s = 6.0 }\n"
    )
    open_model(saved(model, tmp_path / "quay.ifc"), project, **FALSE_ORIGIN)
    do("check_all")
    for clicked in (False, True):
        if clicked:
            settings().active_row = [r.check for r in listed()].index("overturning")
        (section,) = polylines("diagram", "concrete")
        assert np.ptp(section[:, 0]) < 1e-4 and 0 < section[0, 0] < 20
        assert section[:, 1:].min(axis=0) == pytest.approx((0, datum - 49), abs=2e-3)
        assert section[:, 1:].max(axis=0) == pytest.approx((8, datum - 38), abs=2e-3)
        assert min(line[:, 1].min() for line in polylines("diagram", "pressure")) < -0.5  # the wave, on the sea side
    labels = [o for o in settings().overlays.objects if o.type == "FONT"]
    assert labels and all(abs(label.location.x - section[0, 0]) < 1e-3 for label in labels)
