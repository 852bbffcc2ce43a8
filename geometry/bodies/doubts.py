"""The questions that measuring a body may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

VARYING_SECTION = Topic(
    kind="varying_section",
    title="a member whose section varies",
    reason="{what}",
    text="May {elements}, whose section varies or is irregular, be taken as [a plain member|plain members]?",
    taken="The smallest section of a column or beam is used, and the centre line that fits an irregular plan best.",
    remedy="Where that is wrong, model each length of one section as a member of its own.",
    confirmable=True,
)
UNEVEN_THICKNESS = Topic(
    kind="uneven_thickness",
    title="a slab or footing of uneven thickness",
    reason="{what}",
    text="How thick [is|are] {elements} in each place, since [it is|they are] not of one thickness or level?",
    taken="One thickness and level was taken, so a thinner part is not checked and a thicker one not weighed in full.",
    remedy="Model each part of one thickness and level as an element of its own, or check [it|them] by other means.",
)
