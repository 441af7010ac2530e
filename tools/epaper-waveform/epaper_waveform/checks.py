# SPDX-License-Identifier: GPL-2.0-only
"""All that the driver checks of a panel, with line numbers; and slips that it would let pass."""

from collections.abc import Iterator

from . import MAX_PAUSES_MS, MAX_STEPS, Mistake, lines
from .consequences import scanned, size_opcode
from .reading import Reader
from .records import PAUSE, Panel, Step
from .settings import ACCENT, PALETTES, WHITE, has_planes

# Commands of UltraChip's.
DATA_INTERVAL, FIRST_LINES = 0x50, 0x65


def command_fault(reader: Reader, step: Step, early: bool) -> str:
    """Empty if there is none."""
    panel, chip, command = reader.panel, reader.panel.controller, f"command {step.opcode:02x}"
    register = chip.registers.get(step.opcode) or chip.commands.get(step.opcode)
    if not register:
        sequences = ["'" + "', '".join(f"{each.opcode:02x}: {each.data.hex(' ')}".strip()
                                       for each in sequence) + "'" for sequence in chip.sequences
                     if any(each.opcode == step.opcode for each in sequence)]
        if sequences:
            return f"{command} is allowed only in exactly these lines: {'; or '.join(sequences)}"
        allowed = bytes(sorted({*chip.registers, *chip.commands})).hex(" ")
        return (f"{command} is not allowed on the {chip.name}; the driver itself sends resets, "
                f"pictures, refreshes and sleep, and a script may send {allowed}")
    if register.early and not early:
        return f"{command} can stand only in 'init' or 'setup'"
    # A few vendors send short tables.
    vendors = [len(each.data) for _, script in reader.base.all_scripts() for each in script
               if each.opcode == step.opcode]
    least = min([register.needed or 1, *vendors]) if not register.bare else 0
    if fault := lines.length_fault(step, least, register.max_len):
        return fault
    sources, gates = 0, 0
    if step.opcode in (size_opcode(panel), FIRST_LINES):
        sources, gates = scanned(panel, step.data)
    if step.opcode == FIRST_LINES:
        sources, gates = sources + (panel.ram_width or panel.width), gates + panel.height
    if sources > chip.sources or gates > chip.gates:
        return f"{command} reaches beyond the {chip.name}'s RAM of {chip.sources}x{chip.gates}"
    return ""


def check_script(reader: Reader, name: str, script: list[Step]) -> Iterator[Mistake]:
    chip, at = reader.panel.controller, 0
    while at < len(script):
        step = script[at]
        sequence = max((len(each) for each in chip.sequences if script[at:at + len(each)] == each),
                       default=0)
        at += sequence or 1
        # The built-in panel's steps are sound, and a size that they follow has its own check.
        if step.line and not sequence and step.opcode != PAUSE and \
                (fault := command_fault(reader, step, name.endswith(("init", "setup")))):
            yield step.line, fault
    if sum(step.pause_ms for step in script) > MAX_PAUSES_MS:
        yield reader.line_of(name), f"the pauses of one script may add up to {MAX_PAUSES_MS} ms"
    tables = {opcode for opcode, register in chip.registers.items() if register.needed}
    missing = tables - {step.opcode for step in script}
    if missing and missing != tables:
        yield reader.line_of(name), f"'{name}' lacks table {bytes(sorted(missing)).hex(' ')}"


def check_geometry(reader: Reader) -> Iterator[Mistake]:
    panel, chip, line_of = reader.panel, reader.panel.controller, reader.line_of
    row = panel.ram_width or panel.width
    beyond = f"reaches beyond the {chip.name}'s RAM of {chip.sources}x{chip.gates}"
    if row > chip.sources or panel.height > chip.gates:
        yield line_of("size", "row-width"), f"{row}x{panel.height} {beyond}"
    elif panel.ram_x + row > chip.sources or panel.ram_y + panel.height > chip.gates:
        yield line_of("offset", "size"), (f"{row}x{panel.height} at an offset of {panel.ram_x} "
                                          f"{panel.ram_y} {beyond}")
    if panel.ram_x % 8:
        yield line_of("offset"), "the first column must be a multiple of 8"
    if not panel.width <= row <= panel.width + -panel.width % 32 or \
            (chip.pixel_bits > 1 and row % 4):
        yield line_of("row-width", "size"), (
            f"'row-width' must be a multiple of 4 from {panel.width} to "
            f"{panel.width + -panel.width % 32}")
    if panel.window and row % 8:
        yield line_of("window", "size"), "'window' needs a width that is a multiple of 8"


def shows_accent(panel: Panel) -> bool:
    full = panel.waveforms["full"]
    return bool(full.second_plane) and any(bool(plane & ACCENT) != bool(plane & WHITE)
                                           for plane in (full.first_plane, full.second_plane))


def check_refreshes(reader: Reader) -> Iterator[Mistake]:
    panel, chip, line_of = reader.panel, reader.panel.controller, reader.line_of
    if not chip.palettes >> panel.palette & 1:
        inks = (name for name, palette in PALETTES.items() if chip.palettes >> palette & 1)
        yield line_of("inks"), f"the {chip.name} can show {' or '.join(inks)}"
    elif has_planes(chip) and panel.palette and not reader.base.palette and \
            ("full planes" not in reader.given or not shows_accent(panel) or
             panel.waveforms["full"] == reader.base.waveforms["full"]):
        yield line_of("inks"), ("red or yellow needs a plane of its own, as in 'planes not-black "
                                "accent'; it is easier to start from a panel that has such an ink")
    if panel.waveforms["gray"].ms and (chip.pixel_bits > 1 or panel.palette):
        yield line_of("inks", "gray"), ("greys need black and white glass with two planes; "
                                        "write 'gray none'")
    if panel.waveforms["fast"].ms and not chip.fast:
        yield line_of("fast"), f"the {chip.name} has no fast refresh"
    elif (panel.window or panel.waveforms["fast"].ms) and not panel.clean_after:
        yield line_of("clean-after", "fast", "window"), (
            "partial refreshes need a count after which a full one cleans up: 'clean-after 20'")
    fast = panel.waveforms["fast"]
    if fast.ms and chip.family == "uc81xx" and not any(
            step.opcode == DATA_INTERVAL for step in panel.scripts["init"] + fast.scripts["setup"]):
        yield line_of("fast", "init"), ("a fast refresh needs command 50 in 'init' or in its "
                                        "'setup', to restore the polarity after a pause")
    for kind, waveform in panel.waveforms.items():
        if waveform.ms and has_planes(chip) and not waveform.first_plane | waveform.second_plane:
            yield line_of(f"{kind} planes", kind), f"the {kind} refresh needs 'planes'"
        if waveform.load & ~chip.load_steps:
            yield line_of(f"{kind} load"), "that byte would refresh; it belongs to 'update'"


def check(reader: Reader) -> list[Mistake]:
    found = [*check_geometry(reader), *check_refreshes(reader)]
    for name, script in reader.panel.all_scripts():
        found += check_script(reader, name, script)
    steps = [step for _, script in reader.panel.all_scripts() for step in script]
    if len(steps) > MAX_STEPS:
        found.append((max(step.line for step in steps),
                      f"a panel has at most {MAX_STEPS} commands and pauses, not {len(steps)}"))
    return found
