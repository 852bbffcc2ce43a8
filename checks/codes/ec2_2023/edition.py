"""What EN 1992-1-1:2023 supplies to a run."""

from __future__ import annotations

from loadpath.checks.codes.ec2.edition import EDITION as OF_2004
from loadpath.checks.codes.ec2_2023.punching import PUNCHING
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="EC2-2023", title="EN 1992-1-1:2023 (provisional)", load_factors=OF_2004.load_factors, rules=(PUNCHING,)
)
