# SPDX-License-Identifier: GPL-2.0-only
"""What the command line asks for, whichever board it is for."""

import argparse
from pathlib import Path

from . import Conflict, Problem, devicetree, names, parameters, warn
from .choice import Choice, choose
from .editor import Entry


def words(lists: list[str]) -> list[str]:
    return [word for text in lists for word in text.split(",")]


class Request:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.source: Path = arguments.overlays
        self.overlays = sorted(self.source.glob("epaper-*.dtbo"))
        self.known = parameters.read_known(self.source)
        self.is_edit = bool(arguments.panel or arguments.set or arguments.unset)

    def choose(self, panels: dict[str, Entry]) -> Choice:
        """The panel and parameters that are meant, given the panels that are set up."""
        arguments, name = self.arguments, self.arguments.panel
        if not self.overlays:
            raise Problem(f"there are no overlays in {self.source}; 'make overlays' builds them")
        if name and not (parameters.BUS.fullmatch(name) and (arguments.set or arguments.unset)):
            name = names.resolve(name, [path.stem.removeprefix("epaper-")
                                        for path in self.overlays])
        given = words([arguments.parameters]) if arguments.parameters else None
        asked = (given or []) + words(arguments.set)
        parameters.check(asked, self.known)
        for key in words(arguments.unset):
            parameters.check_known(key, self.known)
        choice = choose(panels, name, given, words(arguments.set),
                        list(map(parameters.key_of, words(arguments.unset))))
        self.fit_to_panel(choice, asked)
        return choice

    def fit_to_panel(self, choice: Choice, asked: list[str]) -> None:
        """Some parameters exist only in the overlays of boards that have the part."""
        path = self.source / f"epaper-{choice.name}.dtbo"
        try:
            overlay = devicetree.load(path)
        except devicetree.DAMAGE:
            raise Problem(f"{path} is damaged; install epaper-drm again") from None
        for word in list(choice.parameters):
            key = parameters.key_of(word)
            if key not in self.known or key in overlay.child("__overrides__").values:
                continue
            if word in asked:
                raise Problem(f"{choice.name} has no {key}; leave that parameter out")
            warn(f"no longer in force, since {choice.name} has none: {key}")
            choice.parameters.remove(word)
        if any("ite,it8951" in node.strings("compatible") for node in overlay.walk()) and \
                "vcom" not in map(parameters.key_of, choice.parameters):
            warn("without vcom the IT8951 keeps the voltage that it has stored, which may not suit "
                 "this glass; for -1.50 V on the panel's ribbon, use --set vcom=1500000")

    def judge(self, found: list[Conflict]) -> None:
        """Stops at what is fatal, unless --force is given, and warns of the rest."""
        for conflict in found:
            if self.arguments.force or not conflict.fatal:
                warn(conflict.text)
        if not self.arguments.force and (fatal := [each.text for each in found if each.fatal]):
            raise Problem("\nepaper-setup: ".join([*fatal, "nothing was changed; --force would"]))
