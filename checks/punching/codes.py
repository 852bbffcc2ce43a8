"""The punching codes, by their names in the project file."""

from loadpath.checks.codes.aci318 import punching as aci318
from loadpath.checks.codes.ec2 import punching as ec2
from loadpath.checks.codes.snip import punching as snip
from loadpath.checks.codes.sp63 import punching as sp63
from loadpath.checks.punching.rules import PunchingRules

CODES: dict[str, PunchingRules] = {
    "EC2": ec2.CODE,
    "ACI318": aci318.CODE_2014,
    "ACI318-19": aci318.CODE_2019,
    "SP63": sp63.CODE,
    "SNiP": snip.CODE,
}
