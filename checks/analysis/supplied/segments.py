"""Columns cut into segments, one under each floor that they carry: the unit that supplied end forces belong to."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from loadpath.geometry.elements import Column
from loadpath.geometry.structure import Joint, Structure

_LEAST_SEGMENT_M = 0.5  # less than this above a floor is an overlap in the model


@dataclass(frozen=True, eq=False)
class ColumnSegment:
    column: Column
    z_min: float
    z_max: float
    joints: tuple[Joint, ...] = ()  # at its top; several where floors meet it at nearly one level

    @property
    def height(self) -> float:
        return self.z_max - self.z_min

    @property
    def label(self) -> str:
        storey = self.joints[0].floor.storey if self.joints else ""
        return self.column.label + (f" under {storey}" if storey else "")


class ColumnSegments:
    def __init__(self, structure: Structure) -> None:
        joints: dict[str, list[Joint]] = defaultdict(list)
        for joint in sorted(structure.joints, key=lambda joint: joint.level):
            joints[joint.column.id].append(joint)
        columns = structure.model.of(Column)
        self._of = {column.id: _cut(column, joints[column.id]) for column in columns}
        self._structure = structure

    def of(self, column: Column) -> tuple[ColumnSegment, ...]:
        """From the lowest up."""
        return self._of[column.id]

    def under(self, joint: Joint) -> ColumnSegment:
        return min(self.of(joint.column), key=lambda segment: abs(segment.z_max - joint.level))

    def above(self, segment: ColumnSegment) -> list[ColumnSegment]:
        """The segments that stand on this one."""
        own = self.of(segment.column)
        if segment is not own[-1]:
            return [own[own.index(segment) + 1]]
        standing = (element for element in self._structure.standing_on(segment.column) if isinstance(element, Column))
        columns = [*standing, *(joint.above for joint in segment.joints if joint.above)]
        return [self.of(column)[0] for column in dict.fromkeys(columns) if column.z_min > segment.column.z_min]

    def below(self, segment: ColumnSegment) -> list[ColumnSegment]:
        """The segments that this one stands on."""
        return self._below.get(segment, [])

    @cached_property
    def _below(self) -> dict[ColumnSegment, list[ColumnSegment]]:
        below: dict[ColumnSegment, list[ColumnSegment]] = {}
        for lower in (segment for own in self._of.values() for segment in own):
            for upper in self.above(lower):
                below.setdefault(upper, []).append(lower)
        return below


def _cut(column: Column, joints: list[Joint]) -> tuple[ColumnSegment, ...]:
    segments: list[ColumnSegment] = []
    for joint in joints:
        if segments and joint.level - segments[-1].z_max < _LEAST_SEGMENT_M:
            segments[-1] = ColumnSegment(column, segments[-1].z_min, joint.level, (*segments[-1].joints, joint))
        else:
            segments.append(
                ColumnSegment(column, segments[-1].z_max if segments else column.z_min, joint.level, (joint,))
            )
    if not segments or column.z_max - segments[-1].z_max >= _LEAST_SEGMENT_M:
        segments.append(ColumnSegment(column, segments[-1].z_max if segments else column.z_min, column.z_max))
    return tuple(segments)
