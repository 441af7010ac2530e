# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's log and report, parsed."""


def fields(text):
    """key=value words; registers (r01=...) stay text, and other numbers become numbers."""
    pairs = (word.split("=", 1) for word in text.split() if "=" in word)
    return {key: int(value) if value.lstrip("-").isdigit() and not is_register(key) else value
            for key, value in pairs}


def is_register(key):
    return len(key) == 3 and key[0] == "r"


class Events:
    def __init__(self):
        self.refreshes, self.violations, self.wire = [], [], []
        # [name, the level that the host read on BUSY before it went on, or None]
        self.steps, self.waits_from = [], 0
        # When each step last began, and the commands since the last reset.
        self.step_times, self.since_reset = {}, []
        # The same for the further chips of a panel, but for their violations.
        self.others = {}

    def add(self, log):
        for line in log.splitlines():
            time, kind, rest = line.split(" ", 2)
            chip, _, time = time.rpartition(":")
            if kind == "wire":
                self.wire.append(f"{chip}:{rest}" if chip else rest)
            if chip and kind != "violation":
                self.others.setdefault(chip, Events()).add(f"{time} {kind} {rest}")
            elif kind == "refresh":
                self.refreshes.append({"at": int(time), "step": len(self.steps) - 1,
                                       "step_times": dict(self.step_times),
                                       "sent": list(self.since_reset), **fields(rest)})
            elif kind == "violation":
                self.violations.append(rest)
            elif kind == "step":
                self.steps.append([rest, None])
                self.step_times[rest] = int(time)
            elif kind == "seen":
                for step in self.steps[self.waits_from:]:
                    step[1] = None if rest == "-1" else int(rest)
                self.waits_from = len(self.steps)
            elif rest == "reset":
                self.since_reset = []
            else:
                self.since_reset.append(rest)

    def last_refreshes(self):
        """Each chip's."""
        return [each.refreshes[-1] for each in (self, *map(self.others.get, sorted(self.others)))]

    def rules(self):
        return {violation.split()[0] for violation in self.violations}
