# SPDX-License-Identifier: GPL-2.0-only
"""The simulator itself: each rule has a sequence that trips it, beside ones that do not."""

import re

from common import pictures, report
from common.pictures import BLACK, RED, UNKNOWN, WHITE
from common.report import for_each
from rig.build import ROOT

from .model import Model

UC, UC_MONO, UC8159, SSD, SSD_MONO = ("wf0154t8", "depg0420bnu", "waveshare-7in5-v1",
                                      "waveshare-1in54b-v2", "waveshare-1in54-v2")
UC_READY = "04 B 00=0f 50=77 10=ff*2888 13=ff*2888"
UC8159_READY = "01=3700 00=cf08 50=77 04 B"
SSD_READY = "18=80 24=ff*5000 26=00*5000"
FOUR, FOUR_READY = "waveshare-1in54g", "e9=01 61=00c800c8 04 B 10=55*10000"
UC_WHITE = "00=1f 50=97 04 B 10=ff*15000 13=ff*15000 12 B"


def push(to_white, to_black):
    return (f"00=3f 20=0114000000010000 21=011400000001 22=01{to_white}00000001 "
            f"23=01{to_black}00000001 24=011400000001")


BROKEN = [
    ("busy", UC, "04 00=0f"),
    ("busy", UC, f"{UC_READY} 12 W14000 02"),
    ("busy", UC, "R0 W2 R1 00=0f"),
    ("busy", SSD, f"{SSD_READY} 22=f7 20 W100 10=01"),
    ("asleep", UC, "07=a5 04"),
    ("asleep", SSD, "10=01 12"),
    ("unpowered", UC, "P0 04"),
    ("unpowered", SSD, "R0 12"),
    ("power", UC, f"{UC_READY} 02 B 12"),
    ("power", UC8159, "00=cf08 04 B 10=33*122880 12"),
    ("power", SSD, f"{SSD_READY} 22=b1 20 B 22=04 20"),
    ("waveform", UC, f"{UC_READY} 00=2f 20=00 12"),
    ("waveform", UC8159, f"{UC8159_READY} 00=ef08 10=33*122880 12"),
    ("waveform", SSD, f"{SSD_READY} 22=c7 20"),
    ("waveform", SSD, f"{SSD_READY} 22=b1 20 B R0 W2 R1 22=c7 20"),
    ("ram", UC, "04 B 10=ff*2888 13=ff*2887 12"),
    ("ram", UC, f"{UC_READY} 02 B 07=a5 R0 W2 R1 B 04 B 12"),
    ("ram", UC8159, f"{UC8159_READY} 10=33*122879 12"),
    ("ram", SSD, "24=ff*5000 22=f7 20"),
    ("ram", SSD, f"{SSD_READY} 10=03 R0 W2 R1 22=f7 20"),
    ("ram", SSD, f"{SSD_READY} P0 P1 22=f7 20"),
    ("old", UC_MONO, f"{UC_WHITE} {push(94, 54)} 10=f0*15000 13=00*15000 12"),
    ("old", SSD_MONO, "24=ff*5000 22=f7 20 B 24=00*5000 26=0f*5000 22=ff 20"),
    ("reset", UC, "R0 W11"),
    ("booster", UC, "04 B W2001"),
    ("booster", UC, "04 B 07=a5"),
    ("booster", UC, "04 B P0"),
    ("booster", SSD, f"{SSD_READY} 22=f4 20 B W2001"),
    ("cut", UC, f"{UC_READY} 12 W100 R0"),
    ("cut", SSD, f"{SSD_READY} 22=f7 20 W100 P0"),
    ("otp", UC, "a0"),
    ("otp", UC, "a1"),
    ("otp", UC8159, "65=01 06"),
    ("otp", SSD, "30"),
    ("otp", SSD, "2a"),
    ("otp", SSD, "36"),
    ("opcode", UC, "44"),
    ("opcode", SSD, "71"),
    ("parameters", UC, "00 04"),
    ("overflow", UC, "10=ff*2889"),
    ("overflow", SSD, "32=00*154"),
    ("window", UC, f"{UC_READY} 91 90=0007000000ff01 12"),
    ("select", "waveshare-2in7-v1", "06=070717"),
    ("read", UC, "40 ?"),
    ("read", UC, "70 ? ?"),
    ("read", SSD, "1b ?"),
    ("key", FOUR, "61=00c800c8 04 B 10=55*10000 12=00"),
    ("window", FOUR, "e9=01 04 B 12=00"),
    ("parameters", FOUR, f"{FOUR_READY} 12 02=00"),
    ("busy", FOUR, f"{FOUR_READY} 12=00 W9000 02=00"),
    ("power", "waveshare-12in48", "04"),
    ("contention", "waveshare-10in85", "70 ?"),
]


class Rules(report.Case):
    @for_each(*BROKEN)
    def test_trips(self, rule, glass, script):
        self.assertEqual(Model(glass).play(script).read_events().rules(), {rule})

    @for_each((UC, 10000000, False), (SSD, 20000000, False), (SSD, 2500000, True))
    def test_clock(self, glass, limit, reading):
        for hz, rules in ((limit, set()), (limit + 1, {"clock"})):
            model = Model(glass)
            model.sim.panel_clock(model.state, hz, reading)
            self.assertEqual(model.read_events().rules(), rules)

    @for_each(("old", "0002", ""), ("waveform", "0006", ""), ("asleep", "0000", "0002"))
    def test_it8951(self, rule, mode, last_command):
        """Without INIT first; with another waveform's number for A2; in standby."""
        model = Model("it8951")
        for command, arguments in (("0011", "00040001"), ("0011", "020a0011"), ("0011", "02089f00"),
                                   ("0021", "0120 0000 0000 0004 0001 ffff"), ("0022", ""),
                                   (last_command or "0001", ""),
                                   ("0034", f"0000 0000 0004 0001 {mode}")):
            model.packet("6000", bytes.fromhex(command))
            model.packet("0000", bytes.fromhex(arguments))
        self.assertEqual(model.read_events().rules(), {rule})

    def test_board_without_dc_needs_one_selection(self):
        for selects, rules in (("same", set()), ("one", {"parameters"})):
            model = Model("waveshare-13in3e")
            model.send(b"\x00", False)
            model.send(b"\xdf", True, selects)
            self.assertEqual(model.read_events().rules(), rules)

    def test_hat_that_follows_reset(self):
        for options, rules in (({}, set()), ({"supply_follows_reset": 1}, {"reset"})):
            self.assertEqual(Model(UC, **options).play("R0 W5").read_events().rules(), rules)

    def test_padding_word_on_the_three_line_bus(self):
        model = Model(UC, three_line=1)
        model.send(int("000000000" "000000100" "000000", 2).to_bytes(3, "big"), False)
        self.assertEqual(model.read_events().rules(), {"parameters"})

    def test_every_rule_of_the_model_is_tripped_here(self):
        source = "".join(path.read_text() for path in (ROOT / "tests/sim").glob("*.c")
                         if "board" not in path.name)
        self.assertEqual(set(re.findall(r'sim_violation\(sim, "(\w+)"', source)),
                         {case[0] for case in BROKEN} | {"clock"})

    def test_shares_nothing_with_the_driver(self):
        for path in (ROOT / "tests/sim").glob("*.[ch]"):
            self.assertLessEqual(set(re.findall(r'#include "(.*)"', path.read_text())),
                                 {"sim.h", "host.h", "board.h"}, path)


class Glass(report.Case):
    def corners(self, glass, script):
        model = Model(glass).play(script)
        self.assertEqual(model.read_events().violations, [])
        picture = model.glass()
        return [picture.getpixel((x, y)) for y in (0, picture.height - 1)
                for x in (0, picture.width - 1)]

    @for_each(("0f", 0), ("0b", 1), ("07", 2), ("03", 3))
    def test_ultrachip_scan_direction(self, setting, corner):
        corners = self.corners(UC, f"{UC_READY} 00={setting} 10=7f 12 B")
        self.assertEqual(corners, [BLACK if i == corner else WHITE for i in range(4)])

    @for_each(("77", WHITE), ("67", BLACK), ("57", RED))
    def test_ultrachip_polarity(self, interval, ink):
        self.assertEqual(self.corners(UC, f"{UC_READY} 50={interval} 12 B"), [ink] * 4)

    @for_each(("01=c70000 11=03", 0), ("01=c70001 11=03", 2),
              ("01=c70000 11=01 45=c7000000 4f=c700", 2),
              ("01=c70001 11=01 45=c7000000 4f=c700", 0))
    def test_solomon_scan_and_entry(self, setup, corner):
        corners = self.corners(SSD, f"{SSD_READY} {setup} 24=7f 22=f7 20 B")
        self.assertEqual(corners, [BLACK if i == corner else WHITE for i in range(4)])

    def test_glass_changes_only_when_the_refresh_ends(self):
        self.assertEqual(self.corners(UC, f"{UC_READY} 12 W14999"), [UNKNOWN] * 4)
        self.assertEqual(self.corners(UC, f"{UC_READY} 12 W15001"), [WHITE] * 4)

    def test_window_leaves_the_rest(self):
        model = Model(UC).play(f"{UC_READY} 12 B 91 90=101f0005000701 10=00*6 13=ff*6 12 B")
        white = Model(UC).play(f"{UC_READY} 12 B").glass()
        self.assertEqual(pictures.difference(model.glass(), white), (16, 5, 32, 8))

    @for_each((94, 54, BLACK), (54, 94, WHITE))
    def test_direction_of_an_uploaded_waveform(self, to_white, to_black, ink):
        script = f"{UC_WHITE} {push(to_white, to_black)} 13=00*15000 12 B"
        self.assertEqual(self.corners(UC_MONO, script), [ink] * 4)

    @for_each((1, BLACK, WHITE), (2, WHITE, WHITE), (3, BLACK, BLACK))
    def test_planes_are_copied_swapped_or_left(self, planes_after, again, to_white):
        """White goes to black by a fast refresh, which runs again, and then with a new plane."""
        model = Model(SSD_MONO, planes_after=planes_after).play(
            "24=ff*5000 22=f7 20 B 24=00*5000 26=ff*5000 22=ff 20 B 20 B")
        self.assertEqual(model.glass().getpixel((0, 0)), again)
        model.play("24=ff*5000 20 B")
        self.assertEqual(model.glass().getpixel((0, 0)), to_white)

    @for_each((0, 1), (1, 0))
    def test_busy_after_power_off(self, stays, level):
        model = Model(UC8159, busy_after_off=stays).play("04 B 02 W9000")
        self.assertEqual(model.busy_pin(), level)
        self.assertEqual(model.play("R0 W2 R1 B").busy_pin(), 1)
