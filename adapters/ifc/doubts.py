"""The questions that reading an IFC model may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

MODEL_UNIT = Topic(
    kind="model_unit",
    title="a guessed length unit",
    reason="the file {fault}, and is read in {unit}",
    text="Is the model, which {fault}, drawn in {unit}?",
    taken="It was read in {unit}, which give its members usual sizes.",
    remedy="Where that is wrong, export it again with its length unit.",
    confirmable=True,
)
REBUILT_BODY = Topic(
    kind="rebuilt_body",
    title="a member that has no body in the file",
    reason="it has no body in the file, and is rebuilt along its axis with the section of {source}",
    text="[Does|Do] {elements}, which [has|have] no body in the file, run along [its|their] axis in full section?",
    taken="[It was|They were] rebuilt there, [with|the first with] the section of {source}.",
    remedy='Where one is not built, give it role = "ignored". Otherwise export it again.',
    confirmable=True,
)
CORE_LAYER = Topic(
    kind="core_layer",
    title="a guess at which layer of a slab is its concrete",
    reason='its layer "{name}", of {h_mm:.0f} mm, is taken for its concrete',
    text="Is the lowest thick layer of {elements} the concrete, which the model does not name?",
    taken='It is[:|; for the first of them,] "{name}", of {h_mm:.0f} mm. The other layers are only weighed.',
    remedy="Where that is wrong, name the concrete in the model.",
    confirmable=True,
)
UNCUT_OPENING = Topic(
    kind="uncut_opening",
    title="an opening that is not cut",
    reason="{what}",
    text="Where do the openings pass through {elements}, from which the model does not cut them?",
    taken="[It is|They are] checked as solid there.",
    remedy="Give each opening a shape and cut it from its element in the model, or delete it.",
)
LIGHTWEIGHT_CONCRETE = Topic(
    kind="lightweight_concrete",
    title="lightweight concrete",
    reason="its concrete is lightweight, and is checked as if of normal weight",
    text="[Is|Are] {elements} of lightweight concrete, as the name of the material says?",
    taken="Normal-weight concrete was taken, which is stronger in shear.",
    remedy="Check lightweight concrete by other means. If it is of normal weight, rename the material in the model.",
)
MISPLACED_OPENING = Topic(
    kind="misplaced_opening",
    title="an opening that misses its slab",
    reason="one of its openings misses the slab by {gap_mm:.0f} mm in level, and is cut through it",
    text="Do the openings that lie over or under {elements}, and cut nothing in the model, pass through?",
    taken="They do, and were cut.",
    remedy="Where they do not, delete them from the model.",
    confirmable=True,
)
