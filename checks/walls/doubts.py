"""The questions about walls. Their bars and lengths are asked as those of columns are."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

# It has no answer: to agree would pass a wall for a load that was never applied.
RETAINED_EARTH = Topic(
    kind="retained_earth",
    title="earth pressure that is not applied",
    reason="the wall retains about {height_m:.1f} m of soil, whose pressure is not applied",
    text="[Is|Are] {elements} strong enough for the pressure of the earth and water that [it retains|they retain]?",
    taken="Only the load from the building was applied.",
    remedy="Check [it|them] for that pressure by other means. If the ground lies lower, give level_m under [ground].",
)
