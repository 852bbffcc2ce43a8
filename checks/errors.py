"""The ways in which work stops short."""

from __future__ import annotations

from loadpath.geometry.doubts import Doubt


class InputError(Exception):
    """Input that cannot be used. The message gives the file, the place in it, the cause and the remedy."""

    def __init__(self, cause: str, remedy: str = "", file: str = "", place: str = "") -> None:
        super().__init__(cause, remedy, file, place)
        self.cause, self.remedy, self.file, self.place = cause, remedy, file, place

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        said = ". ".join(part.rstrip(".") for part in (self.cause, self.remedy) if part)
        return (f"{where}: " if where else "") + said + ("" if said.endswith("?") else ".")


class OutsideMethod(ValueError):
    """A method has no answer for this input. The message names the cause and what to supply.

    A run turns it into `not_checked`, and `loadpath calc` into exit status 2. A cause that the user can mend, such
    as a missing input, is given as a doubt, and so becomes a question of its own.
    """

    def __init__(self, cause: Doubt | str) -> None:
        super().__init__(str(cause))
        self.doubt = None if isinstance(cause, str) else cause


class Unstable(OutsideMethod):
    """There is no equilibrium. A run turns it into a failure that carries no number."""
