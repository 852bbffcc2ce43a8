"""The design codes for footings, by their names in the project file."""

from loadpath.checks.codes.gb50007 import code as gb50007
from loadpath.checks.codes.tcvn9362 import code as tcvn9362
from loadpath.checks.footings.rules import FootingRules

CODES: dict[str, FootingRules] = {
    "TCVN9362": tcvn9362.CODE,
    "GB50007": gb50007.CODE,
}
