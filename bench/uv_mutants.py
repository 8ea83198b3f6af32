#!/usr/bin/env python3
"""Deletes single initialisations from correct programs, and counts who notices.

A mutant counts if it stops under --check-undefined. A tool catches it if it gives a warning about
an undefined value that it does not give for the original.
"""

import os
import re
import shutil
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from uv_common import ROOT, find_adac, parser, table

# A variable's or a component's initial value, and the assignment of a literal or of an aggregate.
DECLARATION = re.compile(r"^ *\w[\w, ]*:(?!=)(?! *(?:constant|in|out)\b)[^;:]*?(\s*:=[^;]*);", re.M)
ASSIGNMENT = re.compile(r"^ *(\w[\w.]*(?: \([^;:]*\))? *:= (?:-?[\d_.]+|True|False|'.'|\(others =>[^;]*));", re.M)
GNAT_WARNING = re.compile(r"warning: .*(uninitialized|before it has a value|never assigned|not set|may be null|not be referenced before)")
GNAT = {"GNAT, front end": ["-gnatc", "-gnatwa"], "GNAT, -O2": ["-O2", "-gnatwa", "-Wall", "-Wextra"]}


def mutants(text):
    """Each mutant's line and text. Lines keep their numbers."""
    for pattern, replacement in [(DECLARATION, ""), (ASSIGNMENT, "null")]:
        for found in pattern.finditer(text):
            start, end = found.span(1)
            yield text.count("\n", 0, start) + 1, text[:start] + replacement + "\n" * found[1].count("\n") + text[end:]


class Judge:
    def __init__(self, adac, with_gnat):
        self.adac = adac
        self.tools = {model: [adac, "check", "--format", "short", "--uv-model", model] for model in ["precise", "paper"]}
        if with_gnat:
            self.tools |= {name: ["gcc", "-c", "-gnat2022", *flags] for name, flags in GNAT.items()}

    def warnings(self, folder, name):
        """For each tool, the lines at which it warns of an undefined value."""
        found = {}
        for tool, command in self.tools.items():
            output = subprocess.run([*command, name], cwd=folder, capture_output=True, text=True).stderr
            about = GNAT_WARNING if tool in GNAT else re.compile(r"warning: .*\[.*undefined.*\]")
            found[tool] = {line.split(":")[1] for line in output.splitlines() if about.search(line)}
        return found

    def stops(self, folder, path):
        build = [self.adac, "build", path.name, "--check-undefined", "--allow", "all", "-o", "mutant"]
        if subprocess.run(build, cwd=folder, capture_output=True).returncode != 0:
            return False
        typed = path.with_suffix(".in").read_bytes() if path.with_suffix(".in").exists() else b""
        try:
            return b"undefined" in subprocess.run(["./mutant"], cwd=folder, input=typed, capture_output=True, timeout=20).stderr
        except subprocess.TimeoutExpired:
            return False

    def judge(self, path, text, must_stop=True):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, path.name).write_text(text)
            return self.warnings(folder, path.name) if not must_stop or self.stops(folder, path) else None


def main():
    options = parser(__doc__)
    options.add_argument("--no-gnat", action="store_true", help="leave GNAT out, even if it is installed")
    arguments = options.parse_args()
    judge = Judge(find_adac(arguments.adac), not arguments.no_gnat and shutil.which("gnatmake"))
    programs = sorted(ROOT.glob("bench/programs/*.adb")) + [ROOT / f"samples/{it}.adb" for it in ["hanoi", "calculator", "mastermind"]]
    made, failing, caught, alarms = 0, 0, dict.fromkeys(judge.tools, 0), dict.fromkeys(judge.tools, 0)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for path in programs:
            original = judge.judge(path, path.read_text(), must_stop=False)
            alarms = {tool: alarms[tool] + len(original[tool]) for tool in alarms}
            changed = list(mutants(path.read_text()))
            made += len(changed)
            for (line, _), found in zip(changed, pool.map(lambda it: judge.judge(path, it[1]), changed)):
                if found is not None:
                    failing += 1
                    caught = {tool: caught[tool] + bool(found[tool] - original[tool]) for tool in caught}
                    if not found["precise"] - original["precise"]:
                        print(f"precise misses {path.name}:{line}: {path.read_text().splitlines()[line - 1].strip()}")
    print(f"\n{made} mutants of {len(programs)} programs, of which {failing} stop under --check-undefined.\n")
    rows = [[tool, count, f"{count / failing:.0%}", alarms[tool]] for tool, count in caught.items()]
    table(["tool", "caught", "share", "warnings on the originals"], rows)


if __name__ == "__main__":
    main()
