"""The questions that a punching check may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

COLUMN_PULLS = Topic(
    kind="column_in_tension",
    title="a column that pulls on its footing",
    reason="the column pulls on the footing, and its anchorage is not checked",
    text="How [is the column|are the columns] anchored that [pulls|pull] on {elements}?",
    taken="Punching is checked only for the combinations in compression, and the anchorage is not checked.",
    remedy="Check the anchorage by other means, or give the forces in a load table if there is no tension.",
)
