"""The questions that arise from holding a load table against the model."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

LIGHT_FORCES = Topic(
    kind="light_forces",
    title="supplied forces that are lighter than those that the model gives",
    reason="{what}",
    text="Are the supplied forces on {elements} right, though they are lighter than those that the model gives?",
    taken="They were used as they stand[:|; for example,] {what}.",
    remedy="If not, look at the table's units, states and labels, and for a load that it leaves out. If the floor "
    "loads of the project are too high, correct those.",
    confirmable=True,
)
UNDER_SELF_WEIGHT = Topic(
    kind="under_self_weight",
    title="supplied forces that are less than the weight of the structure",
    reason="{what}",
    text="Why are the supplied forces on {elements} less than the weight of the structure alone?",
    taken="They were used, but cannot give a pass[:|; for example,] {what}.",
    remedy="Look at the table's units, signs and labels, and see that it holds the self-weight. If the table is "
    "right, the model lacks a support or shows concrete that is not there.",
)
CASE_AS_COMBINATION = Topic(
    kind="case_as_combination",
    title="load cases that are taken for combinations",
    reason='"{name}" is a single load case, but has the state {state}',
    text="Which combinations act on {elements}, where single load cases have the state of a combination?",
    taken='"{name}" was taken as {state}, with no factor and no other load beside it.',
    remedy="Give each load case a state such as dead or live, or ignore. If it does hold factored loads, export it "
    "as a combination.",
)
TABLE_LABELS = Topic(
    kind="table_labels",
    title="labels of the load table that may match the model's names by chance",
    reason='the label "{label}" of the load table may match its name by chance',
    text="Do the labels that the analysis program gave mean {elements} of the same [name|names] in the model?",
    taken="They do, though a program numbers its joints and members in its own order.",
    remedy="If not, export the coordinates of the joints too, or give the model's name for each label in names under "
    "[table].",
)
HIDDEN_ROWS = Topic(
    kind="hidden_rows",
    title="a hidden sheet of forces that was not read",
    reason='the hidden sheet "{sheet}" holds forces, and was not read',
    text='Can the forces on the hidden sheet "{sheet}" be left out for {elements}?',
    taken="They were left out.",
    remedy="If not, show the sheet and save the workbook again.",
    confirmable=True,
)
