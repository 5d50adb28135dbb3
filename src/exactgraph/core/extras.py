"""Optional dependencies."""

from importlib import import_module
from typing import Any

from exactgraph.core.errors import MissingExtra


def needed(module: str, extra: str, purpose: str) -> Any:
    """The module, or an error that says what to install."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MissingExtra(f"{purpose} needs the extra {extra} ({error}): pip install 'exactgraph[{extra}]'") from None
