"""The codes for beams and columns, by their names in the project file."""

from loadpath.checks.codes.tcvn5574_1991.code import CODE as TCVN5574_1991
from loadpath.checks.codes.tcvn5574_2018.code import CODE as TCVN5574_2018
from loadpath.checks.members.member import Code

CODES: dict[str, Code] = {
    "TCVN5574-2018": TCVN5574_2018,
    "TCVN5574-1991": TCVN5574_1991,
}
