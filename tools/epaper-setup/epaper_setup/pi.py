# SPDX-License-Identifier: GPL-2.0-only
"""The commands on a Raspberry Pi, whose firmware reads config.txt."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from . import Conflict, Problem, devicetree, firmware, parameters, partition, warn
from .conflicts import conflicts
from .diagnosis import Row, diagnose
from .editor import Config
from .machine import Machine
from .request import Request

# In the heading that Debian's raspi-firmware gives the file.
GENERATED = b"automatically generated upon install or update"
# In what newer systems leave at /boot/config.txt.
MOVED = b"The file you are looking for has moved to"


class Pi:
    def __init__(self, request: Request, path: Path, board: str) -> None:
        self.request, self.path, self.boot, self.board = request, path, path.parent, board
        self.backup = path.with_name(f"{path.name}.epaper-backup")
        self.old = path.read_bytes()
        self.config = Config(self.old, request.known)
        self.lines = firmware.read(self.boot, self.old, board)
        if request.arguments.board and not firmware.model_filters(board) and \
                board not in map(devicetree.board_of, self.machine(self.old).shipped_trees()):
            raise Problem(f"{path} is a Raspberry Pi's, and --board {board} names none; there are "
                          f"raspberrypi,MODEL for these models: {', '.join(firmware.MODELS)}")

    def machine(self, config: bytes) -> Machine:
        return Machine(self.boot, config, self.board, self.request.source)

    def prefix(self) -> str:
        return firmware.overlay_prefix(self.boot, self.lines)

    def master_folder(self) -> Path | None:
        """At each kernel update, Ubuntu's flash-kernel fills a new overlays folder from here."""
        root = partition.root_of(self.boot)
        has_it = root and (root / "etc/flash-kernel").is_dir()
        return root / "etc/flash-kernel/dtbs/overlays" if root and has_it else None

    def remove(self) -> None:
        self.config.disable()
        self.config.warn_of_glued_line()
        # These go first, which makes room on a full partition. The prefix may have changed since.
        prefixed = [self.boot / f"{self.prefix()}{each.name}" for each in self.request.overlays]
        names = {path.name for path in [*self.request.overlays, *prefixed]}
        master = self.master_folder()
        for path in [*self.boot.glob("overlays/*"), *self.boot.glob("*/overlays/*"), *prefixed,
                     *(master.glob("*") if master else [])]:
            if path.name.removesuffix(".bak") in names:
                path.unlink(missing_ok=True)
        with suppress(OSError):
            if master:
                master.rmdir()
        partition.shorten(self.path, self.config.encode())
        with suppress(FileNotFoundError, Problem):
            saved = Config(self.backup.read_bytes(), self.request.known)
            saved.disable()
            if saved.encode() == self.config.encode():
                self.backup.unlink()

    def place_block(self, place: str) -> list[Conflict]:
        """Moves our lines to the end if later ones are in their way. Returns what is left."""
        moved = Config(self.config.encode(), self.request.known)
        moved.move_block_to_end()
        here, there = (conflicts(self.machine(config.encode()), place)
                       for config in (self.config, moved))
        if sum(each.fatal for each in there) >= sum(each.fatal for each in here):
            return here
        self.config = moved
        return there

    def system_conflicts(self) -> Iterator[Conflict]:
        if GENERATED in self.old:
            yield Conflict("Debian writes config.txt anew at each kernel update, which would drop "
                           "our lines; its own settings go in /etc/default/raspi-firmware-custom, "
                           "as docs/other-boards.md shows", True)
        machine = self.machine(self.old)
        if not machine.tree_file and machine.shipped_trees():
            yield Conflict("the board is not known, so its own pins are a guess; name it, such as "
                           "--board raspberrypi,4-model-b", False)
        if (self.boot / "current/state").exists() and not self.master_folder():
            yield Conflict("Ubuntu's next kernel update leaves the overlays behind, unless you run "
                           "'sudo epaper-setup' once on the Pi itself", False)

    def check_not_moved(self) -> None:
        if MOVED in self.old:
            raise Problem(f"{self.path} is only a notice that the file has moved; mount the boot "
                          "partition on /boot/firmware, or name its folder with --boot")

    def check_no_shared_line(self, machine: Machine) -> None:
        """Such a line cannot move with the panel, and left behind it would lose its meaning."""
        for load in (load for load in machine.loads if load.is_ours):
            words = [(word, line) for word, line in load.parameters if line.key == "dtparam"]
            ours = {line for word, line in words if parameters.is_known(word, self.request.known)}
            for word, line in words:
                if line in ours and not parameters.is_known(word, self.request.known):
                    raise Problem(f"{line} has parameters of the panel, and {word} is none; give "
                                  "it a dtparam line of its own, or delete it")

    def edit(self) -> str:
        """Changes only the copy in memory. Returns the panel's name."""
        firmware.check_quotes(self.lines)
        self.config.warn_of_glued_line()
        machine = self.machine(self.config.encode())
        self.check_no_shared_line(machine)
        choice = self.request.choose(self.config.panels(
            {load.line.number - 1 for load in machine.loads if load.line.file == self.path.name}))
        self.config.enable(choice.name, choice.parameters, choice.instead_of)
        self.request.judge([*self.system_conflicts(),
                            *self.place_block(parameters.bus_of(choice.parameters))])
        if len(path := f"{self.prefix()}epaper-{choice.name}.dtbo") > partition.LONGEST_PATH:
            warn(f"a Pi 5 may read only {partition.LONGEST_PATH} characters of {path}")
        return choice.name

    def install(self) -> None:
        self.check_not_moved()
        prefixes = [f"{self.boot}/{prefix}" for prefix in
                    (self.prefix(), *firmware.waiting_prefixes(self.boot, self.lines))]
        if master := self.master_folder():
            prefixes.append(f"{master}/")
        name = self.request.is_edit and self.edit()
        if self.request.arguments.check:
            return
        files = {Path(prefix + overlay.name): overlay.read_bytes()
                 for prefix in prefixes for overlay in self.request.overlays}
        changes = name and self.config.encode() != self.old
        if changes:
            files |= {self.backup: self.old, self.path: self.config.encode()}
        partition.write(files)
        if changes:
            print(f"{self.path} now loads epaper-{name}; reboot to use it.")

    def diagnose(self) -> Iterator[Row]:
        self.check_not_moved()
        for word in (word for entry in self.config.entries() for word in entry.parameters):
            if not parameters.is_known(word, self.request.known):
                yield "warning", "config.txt", (f"{word!r} is no parameter of a panel's overlay; "
                                                "check its spelling")
        if self.config.glued:
            yield "warning", "config.txt", (f"'{self.config.glued}' is stuck to the end of a "
                                            "comment, where it has no effect; give it its own line")
        yield from diagnose(self.machine(self.old))
