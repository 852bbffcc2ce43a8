"""The questions that beams and columns share."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

MEMBER_FORCES = Topic(
    kind="member_forces",
    title="a member whose forces are missing",
    reason="{what}",
    text="What are the ultimate forces in {elements}, where they are missing, incomplete or zero?",
    taken="Nothing was taken in their place.",
    remedy='Supply uls rows in a load table: at "top" and "bottom" for a column or wall, and the end shear for a beam.',
)
IMPLAUSIBLE_MEMBER = Topic(
    kind="implausible_member",
    title="a member too small to be reinforced concrete",
    reason="{what}",
    text="What [is|are] {elements}, too thin or too short to be reinforced concrete?",
    taken="Nothing was taken, and [it is|they are] not checked.",
    remedy="Give [it its|each its] true material and size in the model.",
)
