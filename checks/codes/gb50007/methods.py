"""The methods of GB 50007 and its provincial variant, by their names in `loadpath calc`."""

from collections.abc import Callable

from loadpath.checks.codes.gb50007 import (
    anchors,
    bearing,
    coefficients,
    fak_tables,
    limits,
    permeability,
    piles,
    settlement,
    shear,
    slopes,
    soft_layer,
    stability,
)
from loadpath.checks.working import Working

METHODS: dict[str, Callable[..., Working]] = {
    "gb50007-pressure": bearing.base_pressure,
    "gb50007-fa": bearing.corrected_bearing,
    "gb50007-fa-shear": bearing.shear_bearing,
    "gb50007-fa-rock": bearing.rock_bearing,
    "gb50007-fak": fak_tables.tabulated_fak,
    "gb50007-ultimate": bearing.ultimate_capacity,
    "gb50007-soft-layer": soft_layer.soft_layer,
    "gb50007-alpha": coefficients.corner_coefficients,
    "gb50007-settlement": settlement.settlement,
    "gb50007-rebound": settlement.rebound,
    "gb50007-limits": limits.allowable_deformation,
    "gb50007-limits-existing": limits.existing_building,
    "gb50007-crest": stability.crest_distance,
    "gb50007-crest-depth": stability.depth_near_crest,
    "gb50007-uplift": stability.uplift,
    "gb50007-punching": shear.pad_punching,
    "gb50007-pile-spacing": piles.pile_spacing,
    "gb50007-pile-embedment": piles.pile_embedment,
    "gb50007-anchor": anchors.ground_anchor,
    "gb50007-rock-anchor": anchors.rock_anchor,
    "gb50007-slope-planar": slopes.planar_slope,
    "gb50007-slope-broken-line": slopes.broken_line_slope,
    "gb50007-landslide-thrust": slopes.landslide_thrust,
    "gb50007-pumping": permeability.pumping_test,
    "gb50007-observation-wells": permeability.observation_wells,
    "gb50007-ring-test": permeability.ring_test,
    "gb50007-constant-head": permeability.constant_head_test,
    "gb50007-falling-head": permeability.falling_head_test,
    "gb50007-packer-test": permeability.packer_test,
    "slip-circle": stability.slip_circle,
}
