"""Asks a tool about a mutant that stops, and decides whether the answer counts."""

import json
import os
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from uv_cache import Mutant, Program

CODES = {"undefined-read", "maybe-undefined-read", "undefined-out-parameter", "unproved-read"}
GNAT_WARNING = re.compile(
    r"^(.*?):(\d+):(\d+): warning: "
    r"(.*(?:uninitialized|before it has a value|never assigned|not set|may be null|not be referenced before).*)",
    re.MULTILINE,
)
SECONDS = 300

Line = tuple[str, int]


@dataclass(frozen=True)
class Finding:
    place: Line
    column: int
    message: str
    other_places: frozenset[Line] = frozenset()

    def touches(self, file: str, line: int) -> bool:
        return (os.path.normpath(file), line) in {self.place, *self.other_places}

    def is_about(self, mutant: Mutant) -> bool:
        """Whether it shows the deletion or the stop, or names what lost its value."""
        quoted = " ".join(re.findall(r"""[`"'](.*?)[`"']""", self.message))
        return (
            self.touches(mutant.file, mutant.deletion.line)
            or self.touches(mutant.stop.file, mutant.stop.line)
            or not set(mutant.deletion.names).isdisjoint(re.findall(r"\w+", quoted.lower()))
        )


class NoAnswerError(Exception):
    """The tool crashed, hung or refused."""


class Tool(Protocol):
    def command(self, program: Program) -> list[str]: ...

    def findings(self, program: Program, root: Path) -> list[Finding]: ...


def ask(command: list[str], root: Path) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            command, cwd=root, capture_output=True, text=True, errors="replace", timeout=SECONDS, check=False
        )
    except subprocess.TimeoutExpired as error:
        raise NoAnswerError(f"no answer in {SECONDS} s") from error


@dataclass(frozen=True)
class Adac:
    path: str
    model: str

    def command(self, program: Program) -> list[str]:
        return [self.path, "check", *program.build, "--uv-model", self.model]

    def findings(self, program: Program, root: Path) -> list[Finding]:
        def line(place: dict[str, Any]) -> Line:
            return os.path.normpath(place["file"].removeprefix(f"{root}/")), place["line"]

        answer = ask([*self.command(program), "--format", "json", "-j", "1"], root)
        if answer.returncode not in {0, 1}:
            raise NoAnswerError(f"status {answer.returncode}: " + answer.stderr.strip().partition("\n")[0])
        return [
            Finding(line(it), it["column"], it["message"], frozenset(map(line, it["related"] + it["path"])))
            for it in json.loads(answer.stdout)["diagnostics"]
            if it["code"] in CODES
        ]


@dataclass(frozen=True)
class Gnat:
    """It takes only programs whose files have GNAT's names, and compiles each of their bodies."""

    flags: tuple[str, ...]

    def command(self, program: Program) -> list[str]:
        folders = sorted({f"-I{Path(file).parent}" for file in program.files()})
        bodies = [file for file in program.files() if file.endswith(".adb")]
        return ["gcc", "-c", "-gnat2022", "-gnatef", *self.flags, *folders, *bodies]

    def findings(self, program: Program, root: Path) -> list[Finding]:
        return [
            Finding((os.path.normpath(file.removeprefix(f"{root}/")), int(line)), int(column), message)
            for file, line, column, message in GNAT_WARNING.findall(ask(self.command(program), root).stderr)
        ]


def new_findings(found: list[Finding], original: list[Finding]) -> Iterator[Finding]:
    known = {(it.place, it.column, it.message) for it in original}
    return (it for it in found if (it.place, it.column, it.message) not in known)
