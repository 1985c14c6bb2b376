"""The one table of schemes. A scheme's package is imported only when a config or a record names it."""

from importlib import import_module
from types import ModuleType

from concatqec.errors import InputError
from concatqec.model.scheme import Scheme

DEFAULT_SCHEME = "cycles"

# Each package has `scheme.py`, whose SCHEME implements the interface,
# and `settings.py`, whose `read_model` makes a model of a config.
SCHEMES = {
    "cycles": "concatqec.schemes.cycles",
    "capacity": "concatqec.schemes.towers.capacity",
    "teleport": "concatqec.schemes.towers.teleport",
    "stim": "concatqec.schemes.stim",
}


def scheme_class(name: str) -> type[Scheme]:
    return _module(name, "scheme").SCHEME


def settings_of(name: str) -> ModuleType:
    return _module(name, "settings")


def _module(name: str, module: str) -> ModuleType:
    if name not in SCHEMES:
        raise InputError(f"unknown scheme `{name}`", f"Use one of {', '.join(SCHEMES)}")
    return import_module(f"{SCHEMES[name]}.{module}")
