"""Failures as BCF 2.1 topics, for model viewers and issue trackers.

The few XML files are written directly, because bcf-client is published under the GPL. The tests read them with it.
"""

from __future__ import annotations

import io
import math
import re
import uuid
import zipfile
from collections.abc import Sequence
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from loadpath.adapters.drawing.pens import STATUS_PENS
from loadpath.adapters.reports.wording import ratio_text
from loadpath.adapters.reports.xml_text import document, node
from loadpath.checks.findings import Results
from loadpath.checks.results import Result, Status
from loadpath.geometry import elements

_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_NAMESPACE = uuid.UUID("6f1d3f0e-6a53-4c0b-9d55-0c1f4be7a2d4")


def failures_bcf(results: Results) -> bytes:
    """A topic for each failing check of an element, with all the codes that it fails. Its id is the same each run."""
    failures: dict[tuple[str, str, str], list[Result]] = {}
    for result in sorted(results.results, key=lambda r: r.severity, reverse=True):
        if result.status is Status.FAIL:
            failures.setdefault((result.element, result.check, result.place), []).append(result)
    by_id, now = {e.id: e for e in results.model.elements}, datetime.now(UTC).isoformat(timespec="seconds")
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("bcf.version", document(node("Version", node("DetailedVersion", "2.1"), VersionId="2.1")))
        for key, group in failures.items():
            element = by_id[key[0]]
            # A DXF handle is unique only within its file.
            topic = uuid.uuid5(_NAMESPACE, ascii((*key, "" if _GLOBAL_ID.match(element.id) else results.name)))
            view = uuid.uuid5(topic, "view")
            archive.mkdir(str(topic))  # the encoding guide of BCF 2.1 asks for an entry for each folder
            archive.writestr(f"{topic}/markup.bcf", document(_markup(topic, view, element, group, results.name, now)))
            archive.writestr(f"{topic}/viewpoint.bcfv", document(_view(view, element, group[0], results.model.origin)))
    return buffer.getvalue()


def _markup(
    topic: uuid.UUID, view: uuid.UUID, element: elements.Element, group: Sequence[Result], file: str, now: str
) -> Element:
    worst = group[0]
    ratio = "" if worst.utilisation is None else f" at {ratio_text(worst.utilisation)}"
    lines = [
        ", ".join(filter(None, [f"{r.code} {r.clause}".strip(), r.combination]))
        + (". " if r.utilisation is None else f": {ratio_text(r.utilisation)}. ")
        + r.reason
        + f" Fix: {r.fix}" * bool(r.fix)
        for r in group
    ]
    details = [
        node("Title", f"{element.label}: {worst.check.replace('_', ' ')} fails{ratio}"),
        node("Labels", worst.check),
        node("CreationDate", now),
        node("CreationAuthor", "loadpath"),
        node("Description", "\n".join(filter(None, [worst.storey, *lines]))),
    ]
    return node(
        "Markup",
        node("Header", node("File", node("Filename", file))),
        node("Topic", *details, Guid=topic, TopicType="Error", TopicStatus="Open"),
        node("Viewpoints", node("Viewpoint", "viewpoint.bcfv"), Guid=view),
    )


def _component(id: str) -> Element:
    match = _GLOBAL_ID.match(id)
    return node("Component", IfcGuid=match[0]) if match else node("Component", node("AuthoringToolId", id))


def _view(view: uuid.UUID, element: elements.Element, result: Result, origin: elements.XY) -> Element:
    """Only the elements concerned are shown: others would hide a footing or a joint. Joints are seen from below."""
    tilt = math.radians(15 if element.kind in ("column", "beam", "wall") else -30)
    level, rise = math.cos(tilt) / math.sqrt(2), math.sin(tilt)
    direction, up = (level, level, rise), (-rise / math.sqrt(2), -rise / math.sqrt(2), math.cos(tilt))
    x0, y0, x1, y1 = element.plan.bounds
    distance = max(6.0, 1.5 * math.hypot(x1 - x0, y1 - y0))
    target = result.at[0] + origin[0], result.at[1] + origin[1], result.level_m
    eye = [t - distance * d for t, d in zip(target, direction, strict=True)]
    shown = node("Exceptions", *map(_component, (element.id, *result.related)))
    components = node(
        "Components",
        node("Selection", _component(element.id)),
        node("Visibility", shown, DefaultVisibility="false"),
        node("Coloring", node("Color", _component(element.id), Color=STATUS_PENS["fail"].line[1:].upper())),
    )
    vectors = zip(("CameraViewPoint", "CameraDirection", "CameraUpVector"), (eye, direction, up), strict=True)
    camera = [node(tag, *(node(axis, f"{v:.6f}") for axis, v in zip("XYZ", xyz, strict=True))) for tag, xyz in vectors]
    return node(
        "VisualizationInfo", components, node("PerspectiveCamera", *camera, node("FieldOfView", "60")), Guid=view
    )
