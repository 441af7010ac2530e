# SPDX-License-Identifier: GPL-2.0-only
"""Sets an e-paper panel up in the boot files of a Raspberry Pi, or of Armbian or DietPi.

PARAMETERS replace the old ones. Without them the old ones are kept, but for those that
belong to another panel's glass.
"""

import argparse
import os
import sys
from pathlib import Path

from . import Problem, boards, firmware, headers, partition, warn
from .detect import detect
from .editor import Entry
from .pi import Pi
from .porting import Port
from .request import Request
from .uboot import UBoot


def default_overlays() -> Path:
    """Those that are installed beside this package, or in a clone those of make overlays."""
    here = Path(__file__).resolve().parent
    built = here.parents[2] / "build/overlays"
    return built if here.parent.name == "epaper-setup" else here.parent / "overlays"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="epaper-setup", description=__doc__)
    parser.add_argument("panel", nargs="?", default="", help="such as waveshare-2in13-v4 or "
                        "epd2in13_V4; without one, only the overlays are brought up to date")
    parser.add_argument("parameters", nargs="?", help="such as rotation=90,no_power")
    parser.add_argument("--set", action="append", default=[], metavar="KEY[=VALUE]",
                        help="change one parameter, and keep the rest")
    parser.add_argument("--unset", action="append", default=[], metavar="KEY",
                        help="drop one parameter, and keep the rest")
    parser.add_argument("--detect", action="store_true",
                        help="take the panel from an Inky's EEPROM; PARAMETERS may follow")
    parser.add_argument("--force", action="store_true", help="go ahead despite a clash")
    parser.add_argument("--check", action="store_true", help="report problems; change nothing")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--remove", action="store_true", help="undo it all")
    action.add_argument("--print-overlay", action="store_true",
                        help="print the overlay's source for the board; change nothing")
    action.add_argument("--diagnose", action="store_true", help="print rows for epaperctl doctor")
    action.add_argument("--kernel", metavar="RELEASE",
                        help="bring the overlays up to date for a kernel that is being installed")
    parser.add_argument("--board", metavar="COMPATIBLE", help="the board's first root compatible, "
                        "such as raspberrypi,5-model-b (default: the running one's)")
    parser.add_argument("--boot", type=Path,
                        help="the boot partition (default: /boot/firmware, or else /boot)")
    parser.add_argument("--overlays", type=Path, help="where the overlays come from",
                        default=default_overlays())
    return parser.parse_intermixed_args()


def print_overlay(request: Request, board: str, path: Path | None) -> None:
    """For the panel that is named, or else for those that Armbian or DietPi has set up."""
    panels: dict[str, Entry] = {}
    if path and path.name != partition.PI_FILE:
        system = UBoot(request, path, board)
        recorded, panels = system.record()
        board = request.arguments.board or system.identify(recorded)[0]
    if request.arguments.panel:
        panels = {}
    elif not panels:
        raise Problem("name the panel, as in 'epaper-setup --print-overlay waveshare-2in13-v4'")
    if request.is_edit:
        choice = request.choose(panels)
        panels[choice.instead_of] = Entry(choice.name, choice.parameters, [])
    print(Port(boards.look_up(board), request.source, list(panels.values())).source(), end="")


def no_boot_file(folder: Path | None) -> Problem:
    return Problem("there is no config.txt, armbianEnv.txt or dietpiEnv.txt in "
                   f"{folder or '/boot/firmware or /boot'}; name its folder with --boot, or for "
                   "another boot loader see docs/other-boards.md")


def open_system(request: Request, board: str, path: Path) -> Pi | UBoot:
    is_pi = path.name == partition.PI_FILE
    return Pi(request, path, board) if is_pi else UBoot(request, path, board)


def diagnose(request: Request, board: str, path: Path | None, notes: list[str]) -> None:
    """The verdict "advice" is not shown: doctor keeps its text in case it finds no module."""
    print("advice", "module", headers.advice_here(os.uname().release), sep="\t")
    for note in notes:
        print("warning", "system", note, sep="\t")
    try:
        if not path:
            raise no_boot_file(request.arguments.boot)
        for row in open_system(request, board, path).diagnose():
            print(*row, sep="\t")
    except Problem as problem:
        print("absent", path.name if path else partition.PI_FILE, problem, sep="\t")


def run(arguments: argparse.Namespace) -> None:
    if arguments.detect:
        if arguments.parameters or arguments.remove:
            raise Problem("--detect finds the panel itself, so it takes no name and no --remove")
        arguments.panel, arguments.parameters = detect(), arguments.panel
        print(f"The EEPROM says that this is an {arguments.panel}.",
              file=sys.stderr if arguments.print_overlay else sys.stdout)
    request, board = Request(arguments), arguments.board or boards.running()
    if arguments.remove and request.is_edit:
        raise Problem("--remove undoes it all, so it takes no panel or parameter; --unset drops a "
                      "parameter")
    path = partition.find(arguments.boot, bool(firmware.model_filters(board)))
    notes = [] if arguments.boot else partition.forgetful_root()
    if arguments.print_overlay:
        print_overlay(request, board, path)
    elif arguments.diagnose:
        diagnose(request, board, path, notes)
    elif path:
        partition.check_writable(path.parent)
        with partition.taking_turns(path.parent):
            system = open_system(request, board, path)
            if not arguments.remove:
                system.install()
            elif not arguments.check:
                system.remove()
        for note in [] if arguments.remove or arguments.kernel else notes:
            warn(note)
    elif not arguments.kernel:
        raise no_boot_file(arguments.boot)


def main() -> None:
    try:
        run(parse_arguments())
    except Problem as problem:
        sys.exit(f"epaper-setup: {problem}")
    except OSError as error:
        hint = "; use sudo" if isinstance(error, PermissionError) else ""
        sys.exit(f"epaper-setup: {error.filename}: {error.strerror}{hint}")
