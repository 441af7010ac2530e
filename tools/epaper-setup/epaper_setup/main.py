# SPDX-License-Identifier: GPL-2.0-only
"""Puts the e-paper overlays in a Raspberry Pi's boot partition, and a panel in config.txt.

PARAMETERS replace those of the old line. Without them the old ones are kept, but for
those that belong to another panel's glass.
"""

import argparse
import sys
from pathlib import Path

from . import Problem, firmware, names, parameters, partition, warn
from .choice import choose
from .conflicts import Conflict, conflicts
from .detect import detect
from .diagnosis import diagnose
from .editor import Config
from .machine import Machine


def words(lists: list[str]) -> list[str]:
    return [word for text in lists for word in text.split(",")]


class Setup:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.boot: Path = arguments.boot or partition.find()
        # Another boot partition may be meant for another board.
        self.model = "" if arguments.boot else partition.running_model()
        self.notes = [] if arguments.boot else partition.forgetful_root()
        self.overlays: list[Path] = sorted(arguments.overlays.glob("epaper-*.dtbo"))
        self.known = parameters.read_known(arguments.overlays)
        self.path, self.backup = self.boot / "config.txt", self.boot / "config.txt.epaper-backup"
        self.old = self.path.read_bytes()
        self.config = Config(self.old, self.known)

    def machine(self, config: bytes) -> Machine:
        return Machine(self.boot, config, self.model, self.arguments.overlays)

    def prefix(self) -> str:
        return firmware.overlay_prefix(self.boot, firmware.read(self.boot, self.old, self.model))

    def remove(self) -> None:
        self.config.disable()
        partition.replace(self.path, self.config.encode())
        if self.backup.exists():
            saved = Config(self.backup.read_bytes(), self.known)
            saved.disable()
            if saved.encode() == self.config.encode():
                self.backup.unlink()
        # The prefix may have changed since the install.
        ours = {overlay.name for overlay in self.overlays}
        for path in [*self.boot.glob("overlays/*"), *self.boot.glob("*/overlays/*"),
                     *(self.boot / f"{self.prefix()}{name}" for name in ours)]:
            if path.name.endswith(tuple(ours)):
                path.unlink(missing_ok=True)

    def place_block(self, place: str) -> list[Conflict]:
        """Moves our lines to the end if later ones are in their way. Returns what is left."""
        moved = Config(self.config.encode(), self.known)
        moved.move_block_to_end()
        here, there = (conflicts(self.machine(config.encode()), place)
                       for config in (self.config, moved))
        if sum(each.fatal for each in there) >= sum(each.fatal for each in here):
            return here
        self.config = moved
        return there

    def edit(self, name: str) -> str:
        """Changes only the copy in memory. Returns the panel's name."""
        arguments = self.arguments
        firmware.check_quotes(firmware.read(self.boot, self.old, self.model))
        if name and not (parameters.BUS.fullmatch(name) and (arguments.set or arguments.unset)):
            name = names.resolve(name, [path.stem.removeprefix("epaper-")
                                        for path in self.overlays])
        given = words([arguments.parameters]) if arguments.parameters else None
        parameters.check((given or []) + words(arguments.set), self.known)
        for key in words(arguments.unset):
            parameters.check_known(key, self.known)
        choice = choose(self.config.panels(), name, given, words(arguments.set),
                        list(map(parameters.key_of, words(arguments.unset))))
        self.config.enable(choice.name, choice.parameters, choice.instead_of)

        found = self.place_block(parameters.bus_of(choice.parameters))
        for conflict in found:
            if arguments.force or not conflict.fatal:
                warn(conflict.text)
        if not arguments.force and (fatal := [each.text for each in found if each.fatal]):
            raise Problem("\nepaper-setup: ".join([*fatal, "nothing was changed; --force would"]))
        if len(path := f"{self.prefix()}epaper-{choice.name}.dtbo") > partition.LONGEST_PATH:
            warn(f"a Pi 5 may read only {partition.LONGEST_PATH} characters of {path}")
        return choice.name

    def install(self) -> None:
        arguments, prefix = self.arguments, self.prefix()
        name = self.edit(arguments.panel) if arguments.panel or arguments.set or arguments.unset \
            else ""
        for note in self.notes:
            warn(note)
        if arguments.check:
            return
        for overlay in self.overlays:
            partition.replace(self.boot / f"{prefix}{overlay.name}", overlay.read_bytes())
        if self.config.encode() != self.old:
            partition.replace(self.backup, self.old)
            partition.replace(self.path, self.config.encode())
            print(f"{self.path} now loads epaper-{name}; reboot to use it.")

    def diagnose(self) -> None:
        for note in self.notes:
            print("warning", "system", note, sep="\t")
        for row in diagnose(self.machine(self.old)):
            print(*row, sep="\t")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="epaper-setup", description=__doc__)
    parser.add_argument("panel", nargs="?", default="", help="such as waveshare-2in13-v4 or "
                        "epd2in13_V4; without one, only the overlays are copied")
    parser.add_argument("parameters", nargs="?", help="such as rotation=90,no_power")
    parser.add_argument("--set", action="append", default=[], metavar="KEY[=VALUE]",
                        help="change one parameter, and keep the rest")
    parser.add_argument("--unset", action="append", default=[], metavar="KEY",
                        help="drop one parameter, and keep the rest")
    parser.add_argument("--detect", action="store_true",
                        help="take the panel from an Inky's EEPROM; PARAMETERS may follow")
    parser.add_argument("--force", action="store_true", help="go ahead despite a clash")
    parser.add_argument("--check", action="store_true", help="report problems; change nothing")
    parser.add_argument("--remove", action="store_true", help="undo it all")
    parser.add_argument("--diagnose", action="store_true", help="print rows for epaperctl doctor")
    parser.add_argument("--boot", type=Path,
                        help="the boot partition (default: /boot/firmware, or else /boot)")
    parser.add_argument("--overlays", type=Path, help="where the overlays come from",
                        default=Path(__file__).resolve().parents[1] / "overlays")
    return parser.parse_args()


def run(arguments: argparse.Namespace) -> None:
    if arguments.detect:
        if arguments.parameters or arguments.remove:
            raise Problem("--detect finds the panel itself, so it takes no name and no --remove")
        arguments.panel, arguments.parameters = detect(), arguments.panel
        print(f"The EEPROM says that this is an {arguments.panel}.")
    setup = Setup(arguments)
    if arguments.diagnose:
        setup.diagnose()
        return
    partition.check_writable(setup.boot)
    if arguments.remove:
        setup.remove()
    else:
        setup.install()


def main() -> None:
    arguments = parse_arguments()
    try:
        run(arguments)
    except Problem as problem:
        if not arguments.diagnose:
            sys.exit(f"epaper-setup: {problem}")
        print("absent", "config.txt", problem, sep="\t")
    except OSError as error:
        hint = "; use sudo" if isinstance(error, PermissionError) else ""
        sys.exit(f"epaper-setup: {error.filename}: {error.strerror}{hint}")
