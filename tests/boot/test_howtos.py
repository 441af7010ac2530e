# SPDX-License-Identifier: GPL-2.0-only
"""The other how-to pages as printed, and all that can go wrong with a remembered glass."""

from common import pictures, report
from common.pictures import BLACK
from rig import build

from .system_case import LATE_DRIVER, SystemCase, printed

PRESS_KEY1 = """
    printf '5 0' >/sys/kernel/debug/epaper-sim/input; sleep 0.2
    printf '5 1' >/sys/kernel/debug/epaper-sim/input
"""


class Frame(SystemCase):
    def shown(self, look):
        """Which of the photographs is on the glass."""
        [seed] = [seed for seed in range(4)
                  if not pictures.difference(self.glass(look), self.picture(seed))]
        return seed

    def test_mains_button_and_battery(self):
        photos = {f"home/pi/Pictures/{seed}.png": pictures.png(self.picture(seed))
                  for seed in range(4)}
        self.boot("chown pi /home/pi" +
                  printed("photo-frame.md", "Choose the pictures") + "look tried" +
                  printed("photo-frame.md", "On mains power") + "sleep 20; look first\n" +
                  "sleep 900; look second" + printed("photo-frame.md", 'A "next" button'),
                  {**photos, "home/pi/Pictures/notes.txt": "no picture"})
        self.assertSaw("tried", ["full"], self.picture(0))
        seen = [self.shown("first"), self.shown("second")]

        self.system.overlay += ",buttons"
        self.boot("grep ,buttons /boot/firmware/config.txt; sleep 20; look third" + PRESS_KEY1 +
                  "sleep 20; look fourth" + printed("photo-frame.md", "On a battery"))
        self.assertEqual(sorted(seen + [self.shown("third"), self.shown("fourth")]), [0, 1, 2, 3])

        # A day later, when the daily redraw is due as well.
        before = self.shown("end")
        self.boot(files=LATE_DRIVER, hours_off=25)
        self.assertEqual(self.refreshes("end"), ["full"])
        self.assertNotEqual(self.shown("end"), before)
        self.assertNotIn("home directory", self.last.console)
        self.assertIn("Power down", self.last.console)
        self.assertRegex(self.last.console, r"rtcwake: wakeup using /dev/rtc0 at \w+ Jun  3 ")

        last = self.shown("end")
        self.boot(f"""sleep 30; look stayed
            rm /boot/firmware/stay-on; cd /srv/photos; rm $(ls | grep -vx {last}.png)
            poweroff""", {"boot/firmware/stay-on": ""})
        self.assertSaw("stayed", [], self.picture(last))
        self.boot()
        self.assertSaw("end", [], self.picture(last))


class Terminal(SystemCase):
    panel, size = "waveshare-4in26", (800, 480)

    def test_login_prompt_and_boxes(self):
        self.boot(printed("terminal.md", "Bring the console to the panel"),
                  {"etc/systemd/system/getty.target.d/tty1.conf":
                   "[Unit]\nWants=getty@tty1.service\n", **LATE_DRIVER})
        boxes = ("┌─┐│ │└─┘", "╭─╮│ │╰─╯", "┏━┓┃ ┃┗━┛")
        rows = "\\r\\n".join("".join(box[at:at + 3] for box in boxes) for at in (0, 3, 6))
        self.boot(f"""sleep 25; look login
            grep 'pi login:' /dev/vcs1
            [ "$(stty -F /dev/tty1 size)" = '15 50' ]
            printf '\\033c\\033[?25l{rows}' >/dev/tty1; sleep 10; look boxes
            LANG=C.UTF-8 TERM=linux timeout 20 whiptail --msgbox 'A menu' 9 30 <>/dev/tty2 >&0 &
            chvt 2; sleep 15; look menu; chvt 1""" + printed("terminal.md", "Go back") + """
            [ "$(stty -F /dev/tty1 size)" = '30 40' ]
            power-cut""")
        for look in ("login", "boxes", "menu"):
            report.send_file(f"terminal-{look}.png", pictures.png(self.glass(look)))
        self.assertTrue(0 < pictures.share(self.glass("login"), BLACK) < 0.2)
        drawn = [self.glass("boxes").crop((48 * box, 0, 48 * box + 48, 96)) for box in range(3)]
        self.assertEqual([pictures.difference(drawn[0], box) for box in drawn[1:]], [None, None])
        ink = {(x, y) for x in range(48) for y in range(96) if drawn[0].getpixel((x, y)) == BLACK}
        (left, top), (right, bottom) = min(ink), max(ink)
        self.assertGreater(min(right - left, bottom - top), 16)
        self.assertLessEqual({(x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)
                              if x in (left, right) or y in (top, bottom)}, ink)


# For a job: the driver starts afresh, as after a reboot, but at a fraction of the cost.
RESTART = """
    device=/sys/bus/spi/devices/spi0.0 folder=/var/lib/epaper-drm; file=$folder/spi0.0.glass
    driver=$(realpath $device/driver)
    systemctl stop systemd-udevd systemd-udevd-control.socket systemd-udevd-kernel.socket
    restart() {
        echo spi0.0 >$driver/unbind; echo spi0.0 >$driver/bind; echo 1 >$device/epaper/remember
    }
    # try NAME COMMAND: the picture is shown again after a shutdown, COMMAND and a boot.
    try() {
        epaperctl remember; restart
        eval "$2"
        epaperctl recall; epaperctl -q show /0.png; look $1
        umount -q $folder $device/of_node/reset-gpios || true
    }
"""
DOUBTS = {
    "empty": ": >$file", "short": "truncate -s -1 $file",
    "flipped": "printf U | dd of=$file bs=1 seek=2000 conv=notrunc",
    "later": "sed -i 1s/glass.1/glass\\\\x202/ $file",
    "used": "epaperctl recall; restart",
    "drawn": "epaperctl -q show /1.png",
    "cmdline": "echo overlayroot=tmpfs >/boot/firmware/cmdline.txt",
    "wiring": "mount --bind /etc/hostname $device/of_node/reset-gpios",
    "read-only": "mount --bind -o ro $folder $folder",
    "overlay": "mkdir /run/u /run/w; "
               "mount -t overlay -o lowerdir=$folder,upperdir=/run/u,workdir=/run/w none $folder",
}


class Remembering(SystemCase):
    def test_cron_doubtful_files_and_power_cuts(self):
        files = {"etc/cron.d/picture": "@reboot pi /usr/local/bin/epaperctl show /0.png\n",
                 "etc/systemd/system/multi-user.target.d/cron.conf": "[Unit]\nWants=cron.service\n",
                 "var/spool/cron/crontabs/.keep": "", **LATE_DRIVER,
                 "stored": (build.ROOT / "tests/stored/glass-v1.bin").read_bytes(),
                 **{f"{seed}.png": pictures.png(self.picture(seed)) for seed in range(2)}}
        self.boot("""sleep 20; look cron
            epaperctl set --save remember=1 interval_s=0 max_age_s=0""" + RESTART + """
            try good 'cp $file /sample'
            echo "@@ file sample $(busybox gzip </sample | base64 -w 0)" >/dev/console
            # The digest is of this machine's files, so the stored file gets today's.
            try stored '{ head -c 19 /stored; head -1 $file | tail -c +20; tail -n +2 /stored; } \\
                >/mended; mv /mended $file'
            """ + "".join(f"try {name} '{command}'\n" for name, command in DOUBTS.items()) + """
            epaperctl remember
            epaperctl -q show /1.png || echo refused >/dev/console
            power-cut""", files)
        report.send_file("glass.bin", self.last.files["sample"])
        self.assertSaw("cron", ["full"], self.picture(0))
        for name in ("good", "stored", "end"):
            self.assertSaw(name, [], self.picture(0))
        for name in DOUBTS:
            self.assertSaw(name, ["full"] + ["fast"] * (name == "drawn"), self.picture(0))
        self.assertIn("\nrefused", self.last.console)

        # The power went between the saving and the power-off, and now goes in mid-refresh.
        self.boot("""sleep 20; look cron
            epaperctl --no-wait --refresh full show /1.png; sleep 2
            grep refreshing=1 /sys/kernel/debug/epaper-sim/0/report; power-cut""")
        self.assertSaw("cron", [], self.picture(0))
        self.boot("sleep 20; power-cut")
        self.assertSaw("end", ["full"], self.picture(0))
