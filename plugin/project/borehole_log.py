"""The borehole log that [ground] names, read and validated as if it stood in the project file."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args, get_origin

from pydantic import ValidationError

from loadpath.adapters.tables.boreholes import read_logs
from loadpath.adapters.tables.reader import Row
from loadpath.checks.settings import Keys
from loadpath.checks.working import split_unit
from loadpath.project.ground import LayerKeys, ProfileKeys


def read_boreholes(path: Path) -> tuple[list[Keys], tuple[str, ...]]:
    """The keys of each borehole, and the notes made on reading them. A single one may have no position."""
    logs, notes = read_logs(path, _plain_keys())
    boreholes: list[Keys] = []
    for log in logs:
        head: dict[str, Any] = dict(log.head)
        position: dict[str, Any] = {key: head.pop(key) for key in ("x_m", "y_m") if key in head}
        layers = [_validated(LayerKeys, cells, row) for cells, row in log.layers]
        profile = _validated(ProfileKeys, head | {"layers": layers}, log.layers[0][1])
        boreholes.append({"name": log.name, **position, **profile.model_dump()})
    return boreholes, notes


def _plain_keys() -> dict[str, type]:
    """The keys of a layer that fit one cell of a table."""
    kinds: dict[str, type] = {}
    for key, field in LayerKeys.model_fields.items():
        kind = (get_args(field.annotation) or (field.annotation,))[0]
        example = (field.examples or [""])[0]
        if get_origin(kind) is not tuple and isinstance(example, bool | str | float | int):
            kinds[key] = type(example) if isinstance(example, bool | str) else float
    return kinds


def _validated(model: Any, cells: Mapping[str, Any], row: Row) -> Any:
    try:
        return model.model_validate(cells)
    except ValidationError as error:
        first = error.errors()[0]
        key = str(first["loc"][0]) if first["loc"] else ""
        cause = f"{key} = {first['input']}: {first['msg']}" if key else first["msg"]
        raise row.error(cause, "Check the value and its unit", split_unit(key)[0]) from None
