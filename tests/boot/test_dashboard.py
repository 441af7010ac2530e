# SPDX-License-Identifier: GPL-2.0-only
"""docs/dashboard.md, as printed, under Debian's systemd and udev and across reboots."""

from common import pictures

from .system_case import LATE_DRIVER, SystemCase, printed

SERVER = {
    "etc/systemd/system/server.service":
        "[Unit]\nBefore=network-online.target\n[Service]\nType=forking\n"
        "ExecStart=busybox httpd -p 127.0.0.1:8080 -h /srv/www\n",
    "etc/systemd/system/multi-user.target.d/server.conf": "[Unit]\nWants=server.service\n",
}
# The real one takes too long under emulation.
CHROMIUM = """#!/bin/sh
[ "$(id -u)" != 0 ] && touch "$HOME/profile" || exit
case "$*" in *"=800,480 --screenshot=/tmp/page.png http://localhost:8080/index.html")
    cp /srv/page.png /tmp/page.png
esac
"""


class Dashboard(SystemCase):
    def test_reboot_outage_and_power_cut(self):
        first = self.picture(0)
        second = pictures.with_box(first, (72, 130, 12, 12))
        self.boot(printed("dashboard.md", "From the address of a picture") + """
            settle epaper-dashboard
            [ "$(systemctl show -P DynamicUser epaper-dashboard)" = yes ]
            systemctl restart epaper-remember
            epaperctl wait
            reboot""", {**SERVER, **LATE_DRIVER, "srv/www/dashboard.png": pictures.png(first),
                        "srv/second.png": pictures.png(second)})
        self.assertSaw("end", ["full"], first)

        self.boot("""
            settle epaper-dashboard
            systemctl show -P Result epaper-dashboard | grep success
            look rebooted
            systemctl stop server
            settle epaper-dashboard 300
            systemctl is-failed epaper-dashboard
            look down
            cp /srv/second.png /srv/www/dashboard.png
            systemctl start server
            settle epaper-dashboard 300
            look changed
            power-cut""")
        self.assertSaw("rebooted", [], first)
        self.assertSaw("down", [], first)
        self.assertSaw("changed", ["fast"], second)

        # This is the picture that was remembered two boots ago, but the glass has another now.
        self.boot("settle epaper-dashboard; look restarted" +
                  printed("dashboard.md", "From a web page") + """
            look page
            systemctl stop server; cp /srv/www/dashboard.png /srv/page.png
            systemctl start epaper-dashboard || true
            power-cut""",
                  {"srv/www/dashboard.png": pictures.png(first), "srv/www/index.html": "<p>",
                   "usr/bin/chromium": CHROMIUM, "srv/page.png": pictures.png(second)})
        self.assertSaw("restarted", ["full"], first)
        self.assertSaw("page", ["fast"], second)
        self.assertSaw("end", [], second)
