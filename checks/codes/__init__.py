"""The editions of the design codes. Each is a package here, whose module `edition` holds its `EDITION`."""

from __future__ import annotations

import importlib

from loadpath.checks.edition import Edition

# By its name in the project file and in results. A package is imported when a run first needs it.
LISTED: dict[str, str | Edition] = {
    "EC2": "ec2",
    "EC2-2023": "ec2_2023",
    "ACI318": "aci318",
    "ACI318-19": "aci318_19",
    "SP63": "sp63",
    "SNiP": "snip",
    "TCVN9362": "tcvn9362",
    "GB50007": "gb50007",
    "EC7": "ec7",
    "TCVN10304": "tcvn10304",
    "allowable": "allowable",
    "TCVN5574-2018": "tcvn5574_2018",
    "TCVN5574-1991": "tcvn5574_1991",
    "SP38": "sp38",
    "RD31.31.27": "rd31",
    "EC1": "ec1",
    "TCVN2737": "tcvn2737",
    "SP20": "sp20",
    "ASCE7": "asce7",
    "EC8": "ec8",
    "TCVN9386": "tcvn9386",
    "SP14": "sp14",
}


def edition(name: str) -> Edition:
    listed = LISTED[name]
    return importlib.import_module(f"{__name__}.{listed}.edition").EDITION if isinstance(listed, str) else listed


def offered(key: str) -> list[str]:
    """The names that this list of the project file's [codes] accepts."""
    return [name for name in LISTED if edition(name).serves(key)]
