"""The question of which codes to check against."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

CODE_SET = Topic(
    kind="code_set",
    title="codes that nobody chose",
    reason="no design code is chosen",
    text="Which set of design codes do you work to?",
    taken="None is named, so the run took {codes}.",
    remedy='For every check, give set = "eurocode", "tcvn", "sp" or "aci" under [codes], and no list.',
)
