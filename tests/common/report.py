# SPDX-License-Identifier: GPL-2.0-only
"""Runs a unittest module and prints each verdict in a form that survives a serial console."""

import base64
import importlib
import sys
import unittest


def send_file(name, data):
    """Hands a file from the emulated machine to the host."""
    for start in range(0, len(data), 3000):
        print(f"@@ file {name} {base64.b64encode(data[start:start + 3000]).decode()}")


def verdict(word, name, details=""):
    print(f"\n@@ {word} {name.replace(' ', '_')}\n{details}\n@@ end", flush=True)


def for_each(*values):
    """Marks a test to be run once for each value; see expand()."""
    def mark(function):
        function.each = values
        return function
    return mark


def expand(suite_class):
    """Turns the for_each() methods of a class into separate tests."""
    for name, function in list(vars(suite_class).items()):
        if hasattr(function, "each"):
            delattr(suite_class, name)
            for value in function.each:
                arguments = value if isinstance(value, tuple) else (value,)
                label = "_".join(str(argument)[:24] for argument in arguments[:3])
                label = "".join(c if c.isalnum() or c == "-" else "_" for c in label)
                while hasattr(suite_class, f"{name}_{label}"):
                    label += "_"
                setattr(suite_class, f"{name}_{label}",
                        lambda self, f=function, a=arguments: f(self, *a))


class Case(unittest.TestCase):
    maxDiff = 2000

    def __init_subclass__(cls):
        super().__init_subclass__()
        expand(cls)


class Result(unittest.TestResult):
    def startTest(self, test):
        self.problems = []

    def addSuccess(self, test):
        verdict("passed", test.id())

    def addFailure(self, test, error):
        details = self._exc_info_to_string(error, test)
        if isinstance(test, unittest.TestCase):
            self.problems.append(details)
        else:
            verdict("failed", test.id(), details)

    addError = addFailure

    def addSubTest(self, test, subtest, error):
        if error:
            self.problems.append(f"{subtest}\n{self._exc_info_to_string(error, test)}")

    def addSkip(self, test, reason):
        verdict("skipped", test.id(), reason)

    def stopTest(self, test):
        if self.problems:
            verdict("failed", test.id(), "\n".join(self.problems)[:6000])


def cases(suite):
    for test in suite:
        yield from cases(test) if isinstance(test, unittest.TestSuite) else [test]


def run(words_by_module, every_word=False):
    """Runs each module's cases whose names contain one of its words, or all if it has none."""
    for module, words in words_by_module.items():
        loader = unittest.TestLoader()
        loader.testNamePatterns = [f"*{word}*" for word in words] or None
        suite = loader.loadTestsFromModule(importlib.import_module(module))
        for word in words if every_word else []:
            if not any(word in test.id() for test in cases(suite)):
                verdict("failed", f"{module}:{word}", "no case has this word in its name")
        suite.run(Result())
    print("\n@@ done")


if __name__ == "__main__":
    run({sys.argv[1]: sys.argv[2:]})
