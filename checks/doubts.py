"""The questions that any subject may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

CONCRETE_GRADE = Topic(
    kind="concrete_grade",
    title="an assumed grade of concrete",
    reason="the grade of the concrete is assumed",
    text="What grade of concrete [is|are] {elements}?",
    taken="The model gives none, so the run took {values}.",
    usual=True,
)
EFFECTIVE_DEPTH = Topic(
    kind="effective_depth",
    title="an effective depth that does not fit",
    reason="an effective depth of {d_mm:.0f} mm does not fit a depth of {h_mm:.0f} mm",
    text="What is the effective depth of {elements}, which the given depth or cover does not fit?",
    taken="Nothing was taken.",
    remedy="Give d_mm for [it|each] in an [[override]].",
)
OUTSIDE_METHOD = Topic(
    kind="outside_method",
    title="a case outside the method",
    reason="{cause}",
    text="How [is|are] {elements} to be checked for {check}, where the method gives no answer?",
    taken="Nothing was taken[:|; for the first of them,] {cause}.",
    remedy="Mend what [its|each] result names, or check it by other means.",
)
UNREADABLE = Topic(
    kind="unreadable",
    title="elements that could not be read",
    reason="{cause}",
    text="What load [does|do] {elements}, which could not be read, carry or add?",
    taken="[It is|They are] left out, so no derived force can give a pass.",
    remedy="Mend [it|them] in the model, or give the forces in a load table.",
)
MISSPELT_SELECTOR = Topic(
    kind="misspelt_selector",
    title="keys that a misspelt selector kept from being applied",
    reason='select = "{select}" may be meant for it, and was not applied',
    text='Is select = "{select}", which matches nothing, meant for {name}?',
    taken="It was not applied. The answer applies it there.",
    remedy="If it is meant for another model, list it in other_models.",
)
STRAY_SELECTOR = Topic(
    kind="stray_selector",
    title="keys that a selector kept from being applied",
    reason='select = "{select}" may be meant for it, and was not applied',
    text='What is select = "{select}" meant for? It {what}.',
    taken="Nothing was taken, and it was not applied.",
    remedy="Correct it, or list it in other_models if it is meant for another model.",
)
