# SPDX-License-Identifier: GPL-2.0-only
"""The commands on Armbian and DietPi, whose U-Boot script loads a list of compiled overlays.

All our panels share one overlay. Its root node, which U-Boot ignores, records the board and each
panel with its parameters, so that the overlay can be changed, or built again for a new kernel.
"""

import subprocess
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from . import Conflict, Problem, boards, devicetree, parameters, partition, warn
from .diagnosis import Row
from .editor import Entry
from .environment import KEY, Environment
from .merging import NAME, Merged, find_tree
from .porting import Port, literal
from .request import Request

VERSION = 1


def compile_overlay(source: str) -> bytes:
    try:
        result = subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb"], input=source.encode(),
                                capture_output=True, check=False)
    except FileNotFoundError:
        raise Problem("dtc is missing; run 'sudo apt install device-tree-compiler'") from None
    if result.returncode:
        raise Problem(f"dtc refused the overlay: {result.stderr.decode(errors='replace')}")
    return result.stdout


def read_record(path: Path) -> tuple[str, dict[str, Entry]]:
    """The board that an overlay of ours was built for, and its panels by chip select."""
    try:
        root = devicetree.load(path)
    except FileNotFoundError:
        return "", {}
    except devicetree.DAMAGE:
        warn(f"{path} is damaged, so the panel and its parameters must be given again")
        return "", {}
    if root.cell(f"{NAME},version") > VERSION:
        raise Problem(f"{path} is from a later release of epaper-drm; upgrade, or delete the file")
    entries = [Entry(name, words, [])
               for name, *words in (text.split(",") for text in root.strings(f"{NAME},panels"))]
    return root.string(f"{NAME},board"), {parameters.bus_of(each.parameters): each
                                          for each in entries}


class UBoot:
    def __init__(self, request: Request, path: Path, board: str) -> None:
        self.request, self.path, self.boot, self.given_board = request, path, path.parent, board
        self.backup = path.with_name(f"{path.name}.epaper-backup")
        self.overlay = self.boot / f"overlay-user/{NAME}.dtbo"
        # U-Boot skips a file that is missing, so under this name the overlay does no harm.
        self.parked = self.overlay.with_name(f"{NAME}.dtbo.off")
        self.old = path.read_bytes()
        self.env = Environment(path.name, self.old)

    def record(self) -> tuple[str, dict[str, Entry]]:
        return read_record(self.overlay if self.overlay.exists() else self.parked)

    def tree_folder(self) -> Path:
        """While a kernel is being installed, the link named dtb is missing or leads to the old."""
        release, root = self.request.arguments.kernel, partition.root_of(self.boot)
        folders = [self.boot / f"dtb-{release}"] if release else []
        if release and root:
            folders.append(root / f"usr/lib/linux-image-{release}")
        return next((folder for folder in folders if folder.is_dir()), self.boot / "dtb")

    def identify(self, recorded: str) -> tuple[str, Path | None]:
        """The board's compatible, and the tree that it boots with."""
        arguments, known = self.request.arguments, boards.known()
        named = find_tree(self.tree_folder(), self.env, [])
        own = devicetree.board_of(named) if named else self.given_board
        compatible = arguments.board or (own if own in known else recorded or own)
        if not compatible and not named and self.env.words("fdtfile"):
            raise Problem(self.no_tree().text)
        board = boards.look_up(compatible)
        if own in known and known[own].name != board.name:
            raise Problem(f"{self.path} boots the tree of the {known[own].name}, and --board "
                          f"names the {board.name}")
        # A board with the same header as a known one still boots with a tree of its own.
        running = [] if arguments.boot else [boards.running()]
        return compatible, named or find_tree(self.tree_folder(), self.env,
                                              [*filter(None, running), compatible,
                                               *board.compatibles])

    def merge(self, compatible: str, tree: Path, ours: bytes | None) -> Merged:
        try:
            return Merged(boards.look_up(compatible), self.boot, tree, self.env, ours)
        except devicetree.DAMAGE:
            raise Problem(f"{tree} is no device tree; install the kernel's again") from None

    def no_tree(self) -> Conflict:
        return Conflict(f"{self.tree_folder()} has no device tree for this board, so the overlay "
                        f"cannot be checked; name the right one with fdtfile= in {self.path}", True)

    def script_conflicts(self) -> Iterator[Conflict]:
        script, extlinux = self.boot / "boot.cmd", self.boot / "extlinux/extlinux.conf"
        if extlinux.exists() or script.exists() and KEY.encode() not in script.read_bytes():
            yield Conflict(f"this system boots by {extlinux if extlinux.exists() else script}, "
                           f"which does not read {KEY}; use --print-overlay, as "
                           "docs/other-boards.md shows", True)
        if "\r" in self.env.text:
            yield Conflict(f"{self.path} has Windows line ends, which U-Boot takes as a part of "
                           "each value; save it with Unix ones", False)

    def build(self, compatible: str, tree: Path | None,
              panels: dict[str, Entry]) -> tuple[bytes, list[str]]:
        """The overlay, and a notice of each thing that it takes from the rest of the machine."""
        entries = [entry for _, entry in sorted(panels.items())]
        port = Port(boards.look_up(compatible), self.request.source, entries)
        spidevs = self.merge(compatible, tree, None).spidevs() if tree else []
        texts = "".join(",".join([entry.name, *entry.parameters]) + "\0" for entry in entries)
        record = [f"{NAME},version = <{VERSION}>;", f'{NAME},board = "{compatible}";',
                  literal(f"{NAME},panels", texts.encode())]
        return compile_overlay(port.source(record, spidevs)), [
            *(f"the panel uses header pin {pin}: {notice}" for pin, _, notice in port.shared()),
            *(f"the panel takes the place of {name} on its SPI bus" for name in spidevs)]

    def edit(self) -> None:
        self.env.check()
        recorded, panels = self.record()
        choice = self.request.choose(panels)
        panels.pop(choice.instead_of, None)
        panels[parameters.bus_of(choice.parameters)] = Entry(choice.name, choice.parameters, [])
        compatible, tree = self.identify(recorded)
        self.env.add(NAME)
        overlay, notices = self.build(compatible, tree, panels)
        self.request.judge([
            *self.script_conflicts(), *(Conflict(text, False) for text in notices),
            *(self.merge(compatible, tree, overlay).conflicts() if tree else [self.no_tree()])])
        if self.request.arguments.check:
            return
        files = {self.overlay: overlay}
        if self.env.encode() != self.old:
            files |= {self.backup: self.old, self.path: self.env.encode()}
        changes = partition.write(files)
        self.parked.unlink(missing_ok=True)
        if changes:
            print(f"{self.path} now loads {choice.name} for the "
                  f"{boards.look_up(compatible).name}; reboot to use it.")

    def renew(self) -> None:
        """Builds the overlay for the tree that boots next, and parks it if it does not apply."""
        recorded, panels = self.record()
        if not panels or NAME not in self.env.words(KEY):
            return
        compatible, tree = self.identify(recorded)
        if not tree:
            warn(self.no_tree().text)
            return
        overlay, _ = self.build(compatible, tree, panels)
        merged = self.merge(compatible, tree, overlay)
        for conflict in merged.conflicts():
            warn(conflict.text)
        if self.request.arguments.check:
            return
        if merged.our_line not in merged.failures:
            partition.write({self.overlay: overlay})
            self.parked.unlink(missing_ok=True)
        elif self.overlay.exists():
            self.overlay.replace(self.parked)
            warn("the panel is switched off, so that the other overlays still load; it comes back "
                 "with the first kernel whose tree it fits")

    def install(self) -> None:
        if self.request.is_edit:
            self.edit()
        else:
            self.renew()

    def remove(self) -> None:
        for path in (self.overlay, self.parked):
            path.unlink(missing_ok=True)
        with suppress(OSError):
            self.overlay.parent.rmdir()
        self.env.drop(NAME)
        restored = False
        # Only the backup knows whether the list, or a last line end, was there before us.
        with suppress(FileNotFoundError, Problem):
            before, after = (Environment("", self.backup.read_bytes()) for _ in range(2))
            before.drop(NAME)
            after.add(NAME)
            if restored := after.encode() == self.old:
                self.env = before
            elif not before.find(KEY):
                self.env.drop_empty_list()
        partition.shorten(self.path, self.env.encode())
        if restored:
            self.backup.unlink()

    def diagnose(self) -> Iterator[Row]:
        step = self.path.name
        self.env.check()
        recorded, panels = self.record()
        if NAME not in self.env.words(KEY) or not panels:
            lack = f"there is no usable {self.overlay}" if NAME in self.env.words(KEY) else \
                f"{KEY} does not list {NAME}"
            yield "absent", step, f"{lack}; run 'sudo epaper-setup PANEL' and reboot"
            return
        yield "ok", step, f"{KEY} lists {NAME}"
        compatible, tree = self.identify(recorded)
        if compatible not in boards.look_up(recorded).compatibles:
            yield "PROBLEM", "overlay", (f"it was built for the {boards.look_up(recorded).name}; "
                                         "run 'sudo epaper-setup' and reboot")
        if not self.overlay.exists():
            yield "absent", "overlay", ("it was switched off, since it does not fit a new kernel's "
                                        "tree; 'sudo epaper-setup' tries again, and says why")
            return
        for entry in panels.values():
            yield "ok", "overlay", (f"{','.join([entry.name, *entry.parameters])} for the "
                                    f"{boards.look_up(recorded).name}")
        found = self.merge(compatible, tree, self.overlay.read_bytes()).conflicts() if tree else \
            [self.no_tree()]
        for conflict in [*self.script_conflicts(), *found]:
            yield "absent" if conflict.fatal else "warning", step, conflict.text
