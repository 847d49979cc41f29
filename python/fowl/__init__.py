"""Use OWL ontologies with first-order logic. Each command of `python -m fowl` is a function here.

Names load on first use, so that importing fowl costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fowl.errors import FowlError, InputError
    from fowl.tasks.checking import check
    from fowl.tasks.classifying import classify
    from fowl.tasks.entailing import entails
    from fowl.tasks.inventory import find_provers
    from fowl.tasks.loading import translate
    from fowl.tasks.proving import prove
    from fowl.tasks.querying import query
    from fowl.tasks.validating import validate
    from fowl.theory import Theory

__version__ = "0.1.0"
__all__ = [
    "FowlError",
    "InputError",
    "Theory",
    "check",
    "classify",
    "entails",
    "find_provers",
    "prove",
    "query",
    "translate",
    "validate",
]

_HOMES = {
    "FowlError": "errors",
    "InputError": "errors",
    "Theory": "theory",
    "check": "tasks.checking",
    "classify": "tasks.classifying",
    "entails": "tasks.entailing",
    "find_provers": "tasks.inventory",
    "prove": "tasks.proving",
    "query": "tasks.querying",
    "translate": "tasks.loading",
    "validate": "tasks.validating",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fowl' has no attribute {name!r}")
    return getattr(import_module(f"fowl.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
