"""How a language is configured: for HFST, with the shared folders that are at hand."""

from twolevel.projects.checkout import NEIGHBOURS, ROOT, Checkout
from twolevel.projects.make.autoconf import Configuration, configuration_of

CORE = f"{NEIGHBOURS}/giella-core"

_OLD_SHARED = "giella-shared"
_VALUES = {
    **dict.fromkeys(["GIELLA_CORE", "GTCORE"], CORE),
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
    # Until 2022 the filters and the shared words were in one folder, at first inside the core.
    places = [f"{folder}/{_OLD_SHARED}" for folder in (NEIGHBOURS, CORE)]
    old = next(filter(checkout.is_folder, places), places[0])
    macros = checkout.text_if_any(f"{ROOT}/m4/giella-macros.m4")
    if "GIELLA_SHARED" in macros and "gt_USE_SHARED" not in macros and not checkout.is_folder(old):
        missing[_OLD_SHARED] = None
    configuration = configuration_of(checkout, {**_VALUES, "GIELLA_SHARED": old}, handlers)
    configuration.conditionals.update(_CONDITIONALS)
    return configuration, list(missing)
