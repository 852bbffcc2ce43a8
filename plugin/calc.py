"""Any one method without a model. Its inputs, their checking and its help all come from its signature."""

from __future__ import annotations

import inspect
import json
import math
import re
import tomllib
import typing
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from types import NoneType, UnionType
from typing import Any

from pydantic import ConfigDict, ValidationError, create_model

from loadpath.adapters.text import read_text
from loadpath.adapters.toml_text import toml_value
from loadpath.checks.constants import overriding
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.working import Working
from loadpath.modules import modules_named
from loadpath.project.constants import read_constants
from loadpath.project.faults import first_fault, suggestion, tables_in
from loadpath.project.files import parse_toml

Method = Callable[..., Working]


def methods() -> dict[str, Method]:
    """Each subject and each edition lists its own, in a module named `methods`."""
    modules = modules_named("methods", "loadpath.checks")
    return dict(sorted(pair for module in modules for pair in module.METHODS.items()))


def _method(name: str) -> Method:
    known = methods()
    if name.lower() not in known:
        remedy = suggestion(name, known)
        raise InputError(f'there is no method "{name}"', remedy if "?" in remedy else "`loadpath calc` lists them")
    return known[name.lower()]


def summary(method: Method) -> str:
    return (inspect.getdoc(method) or "").partition("\n")[0]


def listing(summaries: Mapping[str, str]) -> str:
    width = max(map(len, summaries))
    lines = [f"{name:{width}}  {text}" for name, text in summaries.items()]
    return "\n".join([*lines, "", "`loadpath calc METHOD` shows a method's inputs."])


def describe(name: str) -> str:
    method = _method(name)
    about, _, block = (inspect.getdoc(method) or "").partition("Args:")
    meanings = {
        key.strip(): " ".join(text.split())
        for keys, text in re.findall(r"^ {4}([\w, ]+): (.*(?:\n {5,}.*)*)", block, re.MULTILINE)
        for key in keys.split(",")
    }
    lines = [f"loadpath calc {name} [FILE] [key=value ...]", "", about.strip(), ""]
    for key, (annotation, default) in _parameters(method).items():
        standing = "required" if default is ... else "optional" if default is None else f"default {toml_value(default)}"
        lines.append(f"  {key} ({_type_words(annotation)}; {standing})")
        lines += [f"      {meanings[key]}"] if key in meanings else []
    return "\n".join(lines)


def _parameters(method: Method) -> dict[str, tuple[Any, Any]]:
    hints = typing.get_type_hints(method)
    parameters = inspect.signature(method).parameters
    return {key: (hints[key], ... if p.default is p.empty else p.default) for key, p in parameters.items()}


def _type_words(annotation: Any) -> str:
    origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is typing.Literal:
        return " | ".join(map(str, parts))
    if origin in (typing.Union, UnionType):
        return " or ".join(_type_words(part) for part in parts if part is not NoneType)
    if origin is not None:
        repeated = origin is not tuple or parts[-1] is ...
        return f"[{_type_words(parts[0])}, ...]" if repeated else f"[{', '.join(map(_type_words, parts))}]"
    for table in tables_in(annotation):
        return "{" + ", ".join(f"{key}=" for key in typing.get_type_hints(table)) + "}"
    return {float: "number", int: "whole number", bool: "true | false"}.get(annotation, "text")


def read_inputs(words: Sequence[str]) -> dict[str, Any]:
    """Inputs from files and key=value pairs, a later one over an earlier one. A value is written as in TOML."""
    inputs: dict[str, Any] = {}
    for word in words:
        key, is_pair, text = word.partition("=")
        if not is_pair:
            inputs.update(_read_file(Path(word)))
        elif key.startswith("constants.") and isinstance(inputs.setdefault("constants", {}), dict):
            inputs["constants"][key.removeprefix("constants.")] = _value(text)
        else:
            inputs[key.strip()] = _value(text)
    return inputs


def _value(text: str) -> Any:
    for parse in (lambda: tomllib.loads(f"value = {text}")["value"], lambda: json.loads(text)):
        try:
            return parse()
        except ValueError:
            continue
    return text


def _read_file(path: Path) -> dict[str, Any]:
    if not path.exists():
        raise InputError("is neither a file nor a key=value pair", "Write pairs without spaces: d_mm=190", str(path))
    text, _ = read_text(path)
    if not text.lstrip().startswith("{"):
        return parse_toml(text, str(path))
    try:
        return dict(json.loads(text))
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON ({error.msg})", "Correct it", str(path), f"line {error.lineno}") from None


def calculate(name: str, inputs: Mapping[str, Any]) -> Working:
    method, given = _method(name), dict(inputs)
    if not isinstance(given.get("constants", {}), dict):
        raise InputError("constants is not a value", "Write constants.KEY=value", name)
    constants = read_constants(given.pop("constants", {}), name)
    config = ConfigDict(extra="forbid", allow_inf_nan=False, protected_namespaces=())
    signature = create_model("Inputs", __config__=config, **_parameters(method))  # type: ignore[call-overload]
    see = f"`loadpath calc {name}` lists the inputs"
    try:
        arguments = dict(signature.model_validate(given))
        _refuse_flags(given, arguments, name)
        with overriding(constants):
            working = method(**arguments)
    except ValidationError as error:
        fault = first_fault(error, signature, given)
        raise InputError(fault.cause, fault.remedy if "?" in fault.remedy else see, name) from None
    except OutsideMethod as error:
        raise InputError(str(error), file=name) from None
    except (ArithmeticError, ValueError) as error:
        raise InputError(
            f"these inputs give no result ({error})", f"Check their sizes and units. {see}", name
        ) from None
    ratio = working.values.get("utilisation", 0.0)
    if not isinstance(ratio, int | float) or not ratio >= 0:
        raise InputError("these inputs give no meaningful ratio", "Check their signs and sizes", name)
    return working


def _refuse_flags(given: Any, read: Any, name: str, key: str = "") -> None:
    """pydantic reads true as 1 where a number is wanted, and a force of 1 kN would pass."""
    if isinstance(given, Mapping):
        for inner, value in given.items():
            _refuse_flags(value, read[inner] if isinstance(read, Mapping) else getattr(read, inner), name, inner)
    elif isinstance(given, list):
        for pair in zip(given, read, strict=True):
            _refuse_flags(*pair, name, key)
    elif isinstance(given, bool) and not isinstance(read, bool):
        raise InputError(f"{key}: a number is needed, not true or false", file=name)


def fails(working: Working) -> bool:
    return "utilisation" in working.values and working["utilisation"] > 1


def as_text(name: str, working: Working) -> str:
    lines = [working.title or summary(_method(name)), ""]
    lines += [f"  {step}" + (f"    [{step.clause}]" if step.clause else "") for step in working.steps]
    for heading, items in (("Warnings", working.warnings), ("Unverified against the standard", working.unverified)):
        lines += ["", f"{heading}:", *(f"  - {item}" for item in items)] if items else []
    if "utilisation" in working.values:
        shown = max(working["utilisation"], 1.001) if fails(working) else working["utilisation"]
        lines += ["", f"Utilisation {shown:.3f}: " + ("FAILS" if fails(working) else "at most 1")]
    return "\n".join(lines)


def as_document(name: str, inputs: Mapping[str, Any], working: Working) -> dict[str, Any]:
    values = {k: None if isinstance(v, float) and not math.isfinite(v) else v for k, v in working.values.items()}
    return {
        "format": 1,
        "method": name,
        "inputs": dict(inputs),
        "values": values,
        "working": [{"line": str(step), "clause": step.clause} for step in working.steps],
        "warnings": working.warnings,
        "unverified": working.unverified,
    }
