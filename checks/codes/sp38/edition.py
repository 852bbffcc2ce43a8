"""What SP 38.13330.2012 supplies to a run."""

from __future__ import annotations

from loadpath.checks.codes.sp38 import sea_states
from loadpath.checks.codes.sp38.ice import ice_load
from loadpath.checks.codes.sp38.ships import berthing_of, mooring_of
from loadpath.checks.edition import Edition
from loadpath.checks.quay.rules import SeaRules

SEA = SeaRules(
    wave_loads=sea_states.wave_loads,
    omissions=sea_states.omissions,
    goda=sea_states.goda_beside,
    mooring=mooring_of,
    berthing=berthing_of,
    ice=lambda ice, length_m, rho_t_m3: ice_load(b_m=length_m, rho_t_m3=rho_t_m3, **vars(ice)),
    scour=sea_states.check_scour,
)
EDITION = Edition(name="SP38", title="SP 38.13330.2012", rules=(SEA,))
