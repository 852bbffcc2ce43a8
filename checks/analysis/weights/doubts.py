"""The question that weighing may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

ASSUMED_WEIGHT = Topic(
    kind="assumed_weight",
    title="the weight of a material that is not known",
    reason="its material is not known, and is weighed on the heavy side",
    text="What [does|do] {elements} weigh, whose material is not known and under which something fails?",
    taken="[It was|They were] weighed like concrete or screed: {values}.",
    remedy="Give the real weight_kPa in an [[override]].",
    safe_side=True,
)
