"""One linear model of the whole building, made from its solids. Units are m, kN and kPa, in the world's axes, z up.

    model = build(structure, Basis(modulus, unit_weight, bearing_walls), progress)       # `build.py`, `model.py`
    loads = np.stack([model.self_weight(), model.area_load(slab, (0, 0, -2.0)), ...])    # (cases, nodes, 6)
    solution = model.solver().solve(loads)                                               # `fem/solution.py`
    staged = model.staged_self_weight(levels)                                            # a solution of one case
    sway = model.solver(Stiffness(column=0.7, ...), p_delta=(solution, factors))         # may raise `Unstable`
    periods, shapes = sway.modes(tonnes_at_each_node, 12)

Each part is meshed where it lies, on nodes of its own, and is tied to the parts that it touches. So what a part takes
from the rest is the sum of its own elements' nodal forces at its tied nodes, less the loads put on those nodes.

What is where (`model.py`):
    mesh                            `points`, `shells.nodes`, `shells.corners`, `bars.nodes`, `bars.ends`
    shells_of, bars_of, nodes_of    of an element or a floor. Bars run up a column, and along a beam's axis
    patch(column, floor)            the column's node at that floor, and the floor's nodes that follow it
    contacts, contacts_of(element)  each pair of parts that are joined, with the nodes on both sides
    supports                        for each footing, pile, or element with no modelled foundation: its held nodes
    resting                         for each element that is load only, such as a partition: what carries which share
    weights, bar_weights, shell_weights    in kN, overlaps counted once. Rigid footings and ground slabs have none
    flaws, notes                    loose parts, mechanisms and guessed ties, with their elements

Loads, each a (nodes, 6) array: `self_weight`, `area_load`, `line_load`, `point_load`. They act on nodes only, so a
bar's forces lack the half of `bar_weights` that lies at each of its nodes.

A `Solution` gives arrays whose first axis is the case: `displacements`, `reactions`, `held`, `imbalance`,
`shell_forces`, `bar_forces`, `resultant`, `bar_end_forces`, `shell_stresses`; `model.displacement_at` interpolates.
"""
