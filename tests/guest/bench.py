# SPDX-License-Identifier: GPL-2.0-only
"""The measurements behind make bench. A nanosecond of guest time is one instruction."""

import fcntl
import json
import os
import re
import struct
import sys
import time
from pathlib import Path

from PIL import Image, ImageDraw, ImageOps

from common import pictures

from . import bench_programs, board, kms

SIZE = (640, 384)
PIXELS = SIZE[0] * SIZE[1]


def result(name, value, unit, at_most=None):
    print("@@ figure", json.dumps([name, value, unit, at_most]), flush=True)


def text_screen(seed=0):
    page = Image.new("RGB", SIZE, pictures.WHITE)
    draw = ImageDraw.Draw(page)
    for line in range(SIZE[1] // 12):
        draw.text((2, 12 * line), f"{line + seed:3} " + "The quick brown fox jumps over it. " * 3,
                  fill=pictures.BLACK)
    return page


def plug(name, properties=None, glass=None):
    panel = board.Panel(glass or name)
    panel.apply_overlay(name, properties)
    panel.set(interval_s=0)
    panel.sync()
    return panel


def convert(picture):
    """Instructions a pixel, for each variant."""
    log = board.KernelLog()
    board.write("/sys/module/epaper_bench/parameters/width", picture.width)
    board.write("/sys/kernel/debug/epaper-bench", kms.encode(picture))
    found = re.findall(r"epaper-bench: (\S+)=(\d+)", "\n".join(log.lines()))
    return {name: int(ns) / picture.width / picture.height for name, ns in found}


def conversion():
    board.run("modprobe", "epaper-bench")
    photo = pictures.photograph(SIZE)
    for name, picture, least in (("photograph", photo, 2.5), ("text", text_screen(), 6),
                                 ("flat", Image.new("RGB", SIZE, (40, 40, 40)), 6)):
        costs = convert(picture)
        result(f"drm_fb_xrgb8888_to_mono, {name}", costs["kernel"], "instr/pixel")
        result(f"threshold, {name}", costs["threshold"], "instr/pixel", costs["kernel"] / least)
    costs = convert(photo)
    for name in list(costs)[2:]:
        result(f"{name}, photograph", costs[name], "instr/pixel", 6 if "rotated" in name else 14)

    for size, name in (((1200, 1600), "six-colour"), ((1872, 1404), "gray16")):
        large = convert(photo.resize(size))
        for variant in ("threshold", name, f"{name}-dithered"):
            result(f"{variant} at {size[0]}x{size[1]}", large[variant], "instr/pixel",
                   1.05 * costs[variant])
    return convert(text_screen())["threshold"] * PIXELS


def cost_of(card, **options):
    """The least of five commits, each of which changes the picture."""
    costs = []
    for turn in range(6):
        request = card.request(card.values(card.buffers[turn % 2], **options))
        # A commit that follows another within a frame is paced.
        time.sleep(0.04)
        start = time.monotonic_ns()
        kms.check(kms.drm.drmModeAtomicCommit(card.fd, request, 0, None))
        costs.append(time.monotonic_ns() - start)
    return min(costs[1:])


def commits(whole_conversion):
    panel = plug("waveshare-7in5-v1")
    with panel.card() as card:
        for seed in (0, 1):
            card.buffer().fill(text_screen().transpose(Image.FLIP_LEFT_RIGHT) if seed else
                               text_screen())
        card.commit(card.buffers[0])
        # During a refresh the worker sleeps, so only the commit is counted.
        time.sleep(1)
        result("whole commit, text", cost_of(card) / PIXELS, "instr/pixel", 12)
        fixed = cost_of(card, clips=[(0, 500, 1, 501)])
        result("commit that converts nothing", fixed, "instr")
        result("16x16 clip, on top of that", cost_of(card, clips=[(100, 100, 116, 116)]) - fixed,
               "instr", whole_conversion / 20)
    panel.remove_overlay()


def latency(name, mode, limit):
    panel = plug(name)
    panel.set(mode=mode)
    with panel.card() as card:
        card.show(panel.picture(1, mono=True))
        time.sleep(60)
        buffer = card.buffer().fill(panel.picture(2, mono=True))
        before = panel.report()
        card.commit(buffer)
        time.sleep(60)
    refresh = panel.refreshes()[-1]
    wire_us = (refresh["bytes"] - before["bytes"]) * 8 / 4
    own_us = refresh["at"] - before["now"] - wire_us - (refresh["busy_us"] - before["busy_us"])
    result(f"commit to {refresh['kind']} waveform, {name}", own_us / 1000, "ms", limit)
    panel.remove_overlay()


def small_change(name):
    """Wire time included. After a pause the booster must start, which is the panel's own time."""
    panel, box, times = plug(name), (32, 70, 40, 86), []
    panel.set(mode="fast")
    picture = panel.picture(mono=True)
    with panel.card() as card:
        card.show(picture)
        for pause in (60, 3, 0.2, 20):
            panel.sync()
            time.sleep(pause)
            picture.paste(ImageOps.invert(picture.crop(box)), box)
            # Another place each time, or it would be a blink.
            request = card.request(card.values(card.buffers[0].fill(picture), clips=[box]))
            box = tuple(side + 8 * (index % 2 == 0) for index, side in enumerate(box))
            before = panel.report()
            kms.check(kms.drm.drmModeAtomicCommit(card.fd, request, 0, None))
            time.sleep(0.5)
            panel.sync()
            refresh = panel.refreshes()[-1]
            times.append((refresh["at"] - before["now"], refresh["busy_us"] - before["busy_us"]))
    result(f"8x16 change, {name}", times[2][0] / 1000, "ms", 15)
    result(f"  after 20 s, less {times[3][1] // 1000} ms of BUSY",
           (times[3][0] - times[3][1]) / 1000, "ms", 15)
    result("  from deep sleep", times[0][0] / 1000, "ms")
    panel.remove_overlay()


def it8951():
    panel, box = plug("it8951", {"spi-max-frequency": 12000000}, "it8951-7in8"), (96, 900, 104, 916)
    picture = panel.picture()

    def commit(card, **options):
        request = card.request(card.values(card.buffers[0].fill(picture), **options))
        before = panel.report()["now"]
        kms.check(kms.drm.drmModeAtomicCommit(card.fd, request, 0, None))
        time.sleep(3)
        return (panel.refreshes()[-1]["at"] - before) / 1000

    with panel.card() as card:
        card.show(picture)
        panel.sync()
        time.sleep(60)
        picture.paste(pictures.BLACK, box)
        result("IT8951 at 12 MHz, 8x16 change from standby", commit(card, clips=[box]), "ms", 20)
        picture = ImageOps.invert(picture)
        result("IT8951 at 12 MHz, whole frame", commit(card), "ms", 1.1 * 1872 * 1404 * 4 / 12000)
    panel.remove_overlay()


def flips():
    panel = plug("waveshare-2in13-v4")
    with panel.card() as card:
        buffers = [card.buffer().fill(panel.picture(seed)) for seed in (1, 2)]
        card.commit(buffers[0])
        start = time.monotonic()
        for turn in range(120):
            card.flip(buffers[turn % 2], 1)
        result("page flips", 120 / (time.monotonic() - start), "a second", 61)
    panel.remove_overlay()


def keyboard():
    set_event, set_key, create, key, letter_a = 0x40045564, 0x40045565, 0x5501, 1, 30
    device = os.open("/dev/uinput", os.O_WRONLY)
    fcntl.ioctl(device, set_event, key)
    fcntl.ioctl(device, set_key, letter_a)
    os.write(device, b"keyboard".ljust(1116, b"\0"))
    fcntl.ioctl(device, create)
    events = b"".join(struct.pack("16xHHi", *event) for down in (1, 0)
                      for event in ((key, letter_a, down), (0, 0, 0)))
    return lambda: os.write(device, events)


def typing():
    """Each key is on the glass at the end of the first waveform whose upload began after it."""
    panel, press = plug("waveshare-2in13-v4"), keyboard()
    with open("/dev/tty1", "wb", buffering=0) as terminal:
        terminal.write(b"\033[2J\033[H\033[?25h")
        panel.set(console=1)
        panel.sync()
        delays = []
        for _ in range(40):
            pressed = panel.report()["now"]
            press()
            time.sleep(0.6)
            refresh = panel.refreshes()[-1]
            assert refresh["at"] > pressed and refresh["changed"]
            delays.append(refresh["at"] - pressed)
        result("key to glass beyond the waveform, a key each 0.6 s", max(delays) / 1000, "ms", 100)

        for _ in range(20):
            pressed = panel.report()["now"]
            press()
            time.sleep(0.11)
        time.sleep(2)
        result("the same for the last key of a burst at 9 a second",
               (panel.refreshes()[-1]["at"] - pressed) / 1000, "ms")
        terminal.write(b"\033[?25l")
    panel.remove_overlay()


def idle():
    panel = plug("waveshare-2in13-v4")
    panel.show(panel.picture())
    time.sleep(10)

    def switches():
        """Of the high-priority workers, one of which runs the driver's queue, plus BUSY's."""
        tasks = [path.read_text() for path in Path("/proc").glob("[0-9]*/status")]
        report = panel.report()
        return report["interrupts"] + report["busy_reads"] + report["transfers"] + sum(
            int(re.search(r"\nvoluntary_ctxt_switches:\s+(\d+)", task)[1]) for task in tasks
            if re.match(r"Name:\s+kworker/u\d+:\d+\S*epaper", task))

    before = switches()
    assert before
    time.sleep(240)
    result("wake-ups in four idle minutes", switches() - before, "", 0)
    panel.remove_overlay()


def memory(name, wire_frame, glass=None):
    def used():
        time.sleep(3)
        board.write("/proc/sys/vm/stat_refresh", 1)
        info = dict(line.split()[:2] for line in Path("/proc/meminfo").read_text().splitlines())
        return sum(int(info[key]) for key in ("SUnreclaim:", "VmallocUsed:"))

    panel = plug(name, glass=glass)
    panel.unbind()
    before = used()
    panel.bind()
    result(f"memory, {name}", used() - before, "KiB", 4 * wire_frame / 1024 + 64)
    panel.remove_overlay()


def latencies():
    for name in ("wf0154t8", "waveshare-7in5-v1", "waveshare-1in54b-v2"):
        latency(name, "full", 200)
    for name in ("depg0420bnu", "waveshare-2in13-v4"):
        latency(name, "fast", 60)
    typing()
    flips()


def costs():
    idle()
    memory("waveshare-7in5-v1", 122880)
    memory("depg0420bnu", 15000)
    memory("wf0154t8", 2 * 2888)
    memory("waveshare-13in3e", 960000)
    memory("it8951", 1872 * 1404 // 2, "it8951-7in8")


PARTS = {"conversion": lambda: commits(conversion()), "latency": latencies,
         "changes": lambda: [small_change(name) for name in board.with_fast_refresh()
                             if name != "it8951"],
         "it8951": it8951, "costs": costs,
         "programs": lambda: [result(*figure) for figure in bench_programs.figures()]}
for part in sys.argv[1:] or PARTS:
    PARTS[part]()
print("@@ done")
