"""How a language is configured: for HFST, with the shared folders that are at hand."""

from twolevel.projects.checkout import NEIGHBOURS, Checkout
from twolevel.projects.make.autoconf import Configuration, configuration_of

CORE = f"{NEIGHBOURS}/giella-core"

_VALUES = {
    **dict.fromkeys(["GIELLA_CORE", "GTCORE"], CORE),
    **dict.fromkeys(["GIELLA_SHARED", "GIELLA_COMMON"], f"{NEIGHBOURS}/giella-shared"),
    "GTHOME": NEIGHBOURS,
    "CYGWINJAVAPATH": "echo",
    "gt_prog_hfst": "yes",
    "gt_prog_foma": "no",
    "gt_prog_xfst": "no",
}
_CONDITIONALS = {"CAN_HFST": True, "CAN_SAXON": True, "CAN_FOMA": False, "CAN_XFST": False}


def configure(checkout: Checkout) -> tuple[Configuration, list[str]]:
    """Also gives the names of the shared folders that the language asks for in vain."""
    missing: dict[str, None] = {}

    def use_shared(arguments: list[str], found: Configuration) -> None:
        key, name, *_ = arguments
        is_there = bool(name) and checkout.is_folder(f"{NEIGHBOURS}/{name}")
        found.values[f"gt_SHARED_{key}"] = f"{NEIGHBOURS}/{name}" if is_there else "false"
        missing.update({} if is_there else {name: None})

    handlers = dict.fromkeys(["gt_USE_SHARED", "gt_NEED_SHARED"], use_shared)
    configuration = configuration_of(checkout, _VALUES, handlers)
    configuration.conditionals.update(_CONDITIONALS)
    return configuration, list(missing)
