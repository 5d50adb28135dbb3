"""The kinds of domination."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from exactgraph.base.arguments import brief, whole_number
from exactgraph.base.errors import InputError

_REFUSED = [
    *(("independent", other) for other in ("total", "connected", "restrained", "k", "directed")),
    *(("connected", other) for other in ("distance", "directed")),
    ("restrained", "directed"),
]


@dataclass(frozen=True)
class Variant:
    """Every vertex needs ``k`` chosen vertices within ``distance``; with ``total`` it does not count itself."""

    independent: bool = False
    total: bool = False
    connected: bool = False
    restrained: bool = False
    k: int = 1
    distance: int = 1
    directed: bool = False

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if field.type is int:
                object.__setattr__(self, field.name, min(whole_number(field.name, value, 1), 2**30))
            elif not isinstance(value, bool):
                raise InputError(f"{field.name} must be True or False, not {brief(value)}")
        for pair in _REFUSED:
            if self.changes().keys() >= set(pair):
                raise InputError(f"domination with both {pair[0]} and {pair[1]} is not supported")

    @staticmethod
    def of(changes: Any) -> "Variant":
        if not isinstance(changes, Mapping | None) or not set(changes or ()) <= {
            field.name for field in fields(Variant)
        }:
            raise InputError(f"unknown kind of domination: {brief(changes)}")
        return Variant(**(changes or {}))

    @property
    def is_set_cover(self) -> bool:
        return self.changes().keys() <= {"total", "distance", "directed"}

    def changes(self) -> dict[str, Any]:
        """What differs from plain domination."""
        return {
            field.name: getattr(self, field.name)
            for field in fields(self)
            if getattr(self, field.name) != field.default
        }


PLAIN = Variant()
