"""What a check against the site report's allowable pressure supplies to a run."""

from __future__ import annotations

from loadpath.checks.codes.allowable import pressure
from loadpath.checks.codes.ec7.approaches import A1, UPL
from loadpath.checks.codes.ec7.stability import check_uplift
from loadpath.checks.codes.tcvn9362.seismic import check_base_step
from loadpath.checks.edition import Edition
from loadpath.checks.footings.rules import FootingRules

FOOTINGS = FootingRules(
    checks={
        "bearing": pressure.check_bearing,
        "footing_sliding": pressure.check_sliding,
        "uplift": check_uplift,
        "seismic": pressure.check_seismic,
        "slope": pressure.check_slope,
    },
    base_step=check_base_step,
    factor_sets={"UPL": UPL},
    needs_layers=False,
    edge_factor=lambda: pressure.EDGE.value,
)

# Service loads take no factor. Uplift and earthquakes need some, and borrow those of the Eurocodes.
EDITION = Edition(name="allowable", title="Allowable pressure of the site report", load_factors=A1, rules=(FOOTINGS,))
