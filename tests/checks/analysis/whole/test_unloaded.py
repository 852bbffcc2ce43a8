"""Members that carry no floor: known, to be confirmed, or with their floor missing."""

import pytest
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, slab
from kit.frames import Derived, flat_slabs

COARSE = {"loads": {"mesh_m": 1.5}}
CORNERS = [(0, 0), (6, 0), (6, 6), (0, 6)]
TIE = beam("B0", (0, 0), (6, 0), 0.3, 0.4, top=0.4)
POSTS = [column(f"P{n}", x, y, z=(3, 6)) for n, (x, y) in enumerate(CORNERS)]
RING = [beam(f"B{n}", CORNERS[n - 1], CORNERS[n], top=6.0) for n in range(4)]


def kinds(provenance):
    return {doubt.kind for doubt in (*provenance.doubts, provenance.missing) if doubt}


@pytest.mark.parametrize(
    ("more", "asked"),
    [
        ([TIE, slab("G", box(-1, -1, 7, 7), 0.55, 0.15)], set()),
        ([TIE], {"carries_no_floor"}),
        ([*POSTS, *RING], {"carries_no_floor"}),
    ],
    ids=["under a slab on the ground", "tie beam", "bay with no slab"],
)
def test_a_beam_with_no_floor(more, asked):
    project = {**COARSE, "override": [{"select": "G", "on_ground": True}]}
    built = Derived([*flat_slabs((1, 1)), *more], project)
    assert kinds(built.loads.in_beam(built["B0"], factors_of("EC2")).provenance) == asked
    if POSTS[0] in more:
        assert kinds(built.loads.in_column(built["C1-00"], factors_of("EC2"))[0].top.provenance) == asked


def test_the_post_of_a_portal_carries_half_its_beam():
    built = Derived([*flat_slabs((1, 1)), POSTS[0], POSTS[3], RING[0]], COARSE)
    foot = built.loads.in_column(built["P0"], factors_of("EC2"))[0].bottom
    assert foot.of("sls")[0].N_kN == pytest.approx(25 * (0.18 * 2.8 + 0.16 * 3), rel=0.01)


def test_a_frame_with_no_floor_at_all_cannot_be_confirmed():
    built = Derived([e for e in flat_slabs((1, 1)) if e.kind != "slab"] + [beam("B0", (0, 0), (6, 0))])
    assert kinds(built.loads.in_beam(built["B0"], factors_of("EC2")).provenance) == {"missing_forces"}
