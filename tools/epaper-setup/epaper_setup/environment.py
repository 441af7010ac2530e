# SPDX-License-Identifier: GPL-2.0-only
"""armbianEnv.txt and dietpiEnv.txt, read as U-Boot's "env import -t" reads them.

Bytes that we do not touch come out as they went in.
"""

import re

from . import Problem
from .firmware import Line

KEY = "user_overlays"
# A comment, or a setting. In a value a backslash escapes what follows, be it a line end.
LINE = re.compile(r"[ \t]*(?:#.*|(?P<key>[^=\n]*)=(?P<value>(?:\\[\s\S]?|[^\\\n])*)|.*)\n?")


class Environment:
    def __init__(self, name: str, data: bytes) -> None:
        if b"\0" in data:
            raise Problem(f"{name} is not plain text, and U-Boot stops at its first zero byte; "
                          "save it as ASCII or UTF-8")
        if b"\r" in data and b"\n" not in data:
            raise Problem(f"{name} has old Mac line ends, so U-Boot reads it as one line; save it "
                          "with Unix ones")
        self.name, self.text = name, data.decode("latin-1")

    def encode(self) -> bytes:
        return self.text.encode("latin-1")

    def find(self, key: str) -> re.Match[str] | None:
        """The last line for a key is the one that holds."""
        found = [line for line in LINE.finditer(self.text) if line["key"] == key]
        return found[-1] if found else None

    def words(self, key: str) -> list[str]:
        """Without any carriage return, so that the checks hold once the user has removed those."""
        line = self.find(key)
        value = re.sub(r"(?s)\\(.)", r"\1", line["value"]) if line else ""
        return re.findall(r"[^ \t\r\n]+", value)

    def line(self, key: str, word: str) -> Line:
        """For a message about one word of a setting."""
        line = self.find(key)
        number = self.text.count("\n", 0, line.start()) + 1 if line else 0
        return Line(self.name, number, f"{key}={word}", "", True, True)

    def check(self) -> None:
        for key in ("overlays", KEY):
            if re.search(r"[\"'`#;]|\xe2\x80[\x98-\x9d]", value := " ".join(self.words(key))):
                raise Problem(f"{self.line(key, value)} has quotes, a comment or a semicolon, "
                              "which U-Boot takes as a part of the list; leave only names and "
                              "spaces")

    def replace_value(self, line: re.Match[str], value: str) -> None:
        self.text = self.text[:line.start("value")] + value + self.text[line.end("value"):]

    def add(self, word: str) -> None:
        """Puts the word last in the list, where no other overlay can undo ours."""
        if self.words(KEY)[-1:] == [word] and f"{word}\r" not in self.text:
            return
        self.drop(word)
        if not self.find(KEY):
            end = "\r\n" if "\r\n" in self.text else "\n"
            self.text += end * (self.text[-1:] not in ("", "\n")) + f"{KEY}={end}"
        if not (line := self.find(KEY)):
            raise Problem(f"the last line of {self.name} ends in a backslash; remove it")
        value = line["value"].removesuffix("\r")
        # The space keeps a carriage return out of our file's name.
        end = " \r" if value != line["value"] else ""
        self.replace_value(line, f"{value} {word}{end}" if value else word + end)

    def drop(self, word: str) -> None:
        """Takes along the spaces that add() gave the word."""
        pattern = r"[ \t]{0}(?: (?=\r$)|(?!\S))|^{0}(?:[ \t]|(?!\S))".format(re.escape(word))
        for line in reversed([each for each in LINE.finditer(self.text) if each["key"] == KEY]):
            self.replace_value(line, re.sub(pattern, "", line["value"]))

    def drop_empty_list(self) -> None:
        line = self.find(KEY)
        if line and not line["value"].strip():
            self.text = self.text[:line.start()] + self.text[line.end():]
