"""Fields that are worked out at their first use.

On millions of vertices, turning solutions and certificates into lists of labels takes longer, and far more memory,
than finding them. `analyze` has fifteen results and its table shows none of those lists, so it leaves them as arrays.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple


class Deferred(NamedTuple):
    compute: Callable[[], Any]
    kind: str | None = None  # of a certificate, if it is known


class WithDeferred:
    """For a frozen dataclass: a field that is given a `Deferred` reads as its value."""

    def __post_init__(self) -> None:
        fields = vars(self)
        if pending := {name: value for name, value in fields.items() if isinstance(value, Deferred)}:
            for name in pending:
                del fields[name]
            fields["_pending"] = pending

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> Any:
            if name not in vars(self).get("_pending", ()):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return vars(self).setdefault(name, vars(self)["_pending"][name].compute())

    def __getstate__(self) -> dict[str, Any]:
        names = [*vars(self), *vars(self).get("_pending", ())]
        return {name: getattr(self, name) for name in names if name != "_pending"}

    @property
    def _certificate_kind(self) -> str | None:
        pending = vars(self).get("_pending", {}).get("certificate")
        if pending and pending.kind:
            return str(pending.kind)
        given = getattr(self, "certificate", None)
        return given["kind"] if given else None
