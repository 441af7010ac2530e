# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup and the parameters that add a device: buttons and touch."""

from common.report import for_each

from .setup_case import HAT, SystemCase
from .test_boards import BoardCase

KEYS = "inky-spectra-7in3"


class OnAPi(SystemCase):
    @for_each(("wf0154t8 buttons", "has no buttons"), (f"{KEYS} touch", "has no touch"),
              (f"{HAT} touch,inky", "GPIO 27 is both reset_pin and a pin of touch"),
              (f"{KEYS} buttons,busy_pin=5", "GPIO 5 is both busy_pin and a pin of buttons"))
    def test_refused(self, arguments, words):
        self.put("config.txt", "")
        self.assertIn(words, self.refusal(*arguments.split()))

    @for_each((f"{KEYS} buttons", 5), (f"{HAT} touch", 22), (f"{HAT} touch", 2))
    def test_other_user_of_a_pin_is_named(self, arguments, pin):
        self.put("config.txt", "dtparam=i2c_arm=on\n")
        self.assertEqual(self.setup(*arguments.split()), "")
        self.put("config.txt", f"dtoverlay=w1-gpio,gpiopin={pin}\n")
        self.assertRegex(self.setup(*arguments.split()),
                         rf"\A.*line 1, .* GPIO {pin}, a pin of {arguments.split()[1]};.*\n\Z")

    def test_another_panel_does_not_inherit_them(self):
        config = self.put("config.txt", f"dtoverlay=epaper-{KEYS},buttons,rotation=90\n")
        self.assertIn("no longer in force", self.setup("wf0154t8"))
        self.assertIn("\ndtoverlay=epaper-wf0154t8,rotation=90\n", config.read_text())


class OnOtherBoards(BoardCase):
    def device(self, tree, compatible):
        [node] = [node for node in tree.root.walk() if node.string("compatible") == compatible and
                  ("epaper" in node.name or "touch" in node.name)]
        return node

    def test_buttons(self):
        self.make_system("zero-3w")
        self.assertEqual(self.setup(KEYS, "buttons"), "")
        tree = self.merged()
        keys = self.device(tree, "gpio-keys")
        self.assertEqual(sorted(key.cells("gpios") for key in keys.children),
                         [[tree.phandle("gpio3"), line, 17] for line in (7, 10, 11, 12)])
        self.assertEqual(tree.phandles[keys.cell("pinctrl-0")].cells("rockchip,pins")[1::4],
                         [10, 11, 12, 7])

    @for_each("zero3", "m2-zero", "zero-3w", "3b-v2.1", "rock-4se", "5", "5-plus")
    def test_touch(self, board):
        self.make_system(board)
        self.assertEqual(self.setup(HAT, "touch,rotation=90"), "")
        tree = self.merged()
        chip = self.device(tree, "goodix,gt1151")
        self.assertEqual(chip.cells("interrupt-parent") + chip.cells("interrupts")[:-1],
                         chip.cells("irq-gpios")[:-1])
        self.assertIn("touchscreen-swapped-x-y", chip.values)
        self.assertEqual(self.muxed_pins(tree, [chip.parent]), [3, 5])

    @for_each(("c4", f"{KEYS} buttons", "buttons is not available"),
              ("c4", f"{HAT} touch", "touch is not available"),
              ("m2-zero", f"{KEYS} buttons", "header pin 18 cannot interrupt"),
              ("zero3", f"{KEYS} buttons", "header pin 29"),
              ("zero2w", f"{HAT} touch", "no label i2c1_pi_pins"))
    def test_refused(self, board, arguments, words):
        self.make_system(board)
        self.assertIn(words, self.refusal(*arguments.split()))
