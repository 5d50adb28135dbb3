"""A proof being read, with the limits that checking it must keep."""

import json
from typing import Any, NoReturn

from exactgraph.base.budget import Budget, meter, require_memory
from exactgraph.base.limits import check_json_nesting
from exactgraph.checkers.proofs._reader import Reader
from exactgraph.checkers.subject import Rejected


class Reading:
    def __init__(self, reader: Reader, budget: Budget) -> None:
        self.reader, self.budget, self.meter = reader, budget, meter(budget)
        self.below, self.array, self.members = reader.below, reader.array, reader.members

    def reserve(self, size: float) -> None:
        self.budget.check()
        require_memory(size, "checking the proof", self.budget)


def require(holds: object, fault: str) -> None:
    if not holds:
        raise Rejected(fault)


def _no_fraction(text: str) -> NoReturn:
    raise ValueError(text)


def json_object(data: bytes, what: str) -> dict[str, Any]:
    try:
        check_json_nesting(data, what)
        record = json.loads(data.decode(), parse_float=_no_fraction, parse_constant=_no_fraction)
    except ValueError:
        record = None
    if not isinstance(record, dict):
        raise Rejected(f"{what} is not a JSON object of whole numbers")
    return record
