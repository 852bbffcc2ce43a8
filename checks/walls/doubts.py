"""The questions about walls. Their bars and lengths are asked as those of columns are."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

RETAINED_EARTH = Topic(
    kind="retained_earth",
    title="assumed soil behind a wall",
    reason="the wall retains about {height_m:.1f} m of soil, whose friction is assumed",
    text="Is the soil behind {elements} a drained, granular fill?",
    taken="It presses at rest with K0 = 0.5. Unless [ground] says otherwise, it weighs 20 kN/m³ and holds no water.",
    remedy="Give layers with phi_deg, and water_depth_m, under [ground]. If the ground lies lower, give level_m there.",
    confirmable=True,
)
