"""A label as text: the same for equal labels, different for others, and in printable ASCII without spaces.

FROZEN: these texts are part of version 1 of the canonical form, and their order numbers the labels.
"""

import json
import math
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from numbers import Rational
from typing import Any

import numpy as np

from exactgraph.base.arguments import brief
from exactgraph.base.errors import InputError

MISSING = "null"
_DEEPEST = 32  # of tuples and sets inside one another
_MOST_BITS = 2000  # beyond which decimal digits could pass the interpreter's lowest limit on them


def spelled(label: Any, depth: int = 0) -> str:
    if isinstance(label, np.datetime64 | np.timedelta64):
        rounded = label.astype(f"{label.dtype.kind}8[us]")
        rest = 0 if np.isnat(label) else int((label - rounded) / np.timedelta64(1, "ns"))
        label = (rounded.item(), rest) if rest else rounded.item()
    elif isinstance(label, np.generic):
        label = label.item()
    if label is None:
        return MISSING
    if isinstance(label, str):
        return json.dumps(label).replace(" ", r"\u0020").replace("\x7f", r"\u007f")
    if isinstance(label, bytes):
        return f"bytes({label.hex()})"
    if isinstance(label, complex):
        return f"complex({_number(label.real)},{_number(label.imag)})" if label.imag else _number(label.real)
    if isinstance(label, Rational | float | Decimal):
        return _number(label)
    if isinstance(label, date | time | timedelta):
        return _time(label)
    if isinstance(label, tuple | frozenset) and depth < _DEEPEST:
        parts = [spelled(part, depth + 1) for part in label]
        return f"({','.join(parts)})" if isinstance(label, tuple) else f"{{{','.join(sorted(parts))}}}"
    if isinstance(label, Enum) and label.name:
        return f"enum({spelled(type(label).__name__)},{spelled(label.name)})"
    raise InputError(
        f"the label {brief(label)} cannot be written into a canonical form; use text, numbers, dates or tuples of them"
    )


def _number(value: Any) -> str:
    """By value, so that True, 1 and 1.0 are one label. A float has the shortest digits that read back as it."""
    if isinstance(value, float | Decimal) and not Decimal(value).is_finite():
        return MISSING if math.isnan(value) else "inf" if value > 0 else "-inf"
    top, bottom = Fraction(value).as_integer_ratio()
    if bottom == 1:
        return _whole(top)
    is_float = abs(top) < 2**53 and bottom.bit_count() == 1 and bottom <= 2**1074
    return repr(top / bottom) if is_float else f"{_whole(top)}/{_whole(bottom)}"


def _whole(value: int) -> str:
    return str(int(value)) if value.bit_length() <= _MOST_BITS else hex(value)


def _time(value: date | time | timedelta) -> str:
    if value != value:  # pandas's NaT
        return MISSING
    if isinstance(value, timedelta):
        micro = (86400 * value.days + value.seconds) * 10**6 + value.microseconds
        return f"duration({1000 * micro + getattr(value, 'nanoseconds', 0)})"
    if not isinstance(value, datetime | time):
        return f"date({date.isoformat(value)})"
    offset, days = value.utcoffset(), value.toordinal() - 719163 if isinstance(value, datetime) else 0
    clock = timedelta(days, 3600 * value.hour + 60 * value.minute + value.second, value.microsecond)
    nano = 1000 * ((clock - (offset or timedelta())) // timedelta(microseconds=1)) + getattr(value, "nanosecond", 0)
    return f"{'moment' if isinstance(value, datetime) else 'clock'}({nano}{'' if offset is None else 'Z'})"
