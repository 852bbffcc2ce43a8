"""What EN 1997-1:2004 supplies to a run."""

from __future__ import annotations

from loadpath.checks.codes.ec7.approaches import A1
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="EC7",
    title="EN 1997-1:2004",
    load_factors=A1,
    rules=(),
)
