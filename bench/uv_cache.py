"""Makes the mutants of a program that stop under --check-undefined, and keeps them in a folder.

For each program the folder has NAME/root, a copy of its files, and NAME/mutants.json.
"""

import json
import random
import re
import shutil
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, Self

from uv_deletions import Deletion, Kind, deletions

STOP = re.compile(r"([^\s:][^:\n]*):(\d+):\d+: error: read of undefined value `(.*)`")
ADA_SUFFIXES = {".ads", ".adb", ".ada"}


@dataclass(frozen=True)
class Program:
    """The other paths are relative to `root`, which is copied for each run."""

    name: str
    root: Path
    build: list[str]
    sources: list[str] = field(default_factory=lambda: ["."])
    arguments: list[str] = field(default_factory=list)
    input: str | None = None
    folder: str = "."

    @classmethod
    def from_json(cls, fields: dict[str, Any], base: Path) -> Self:
        return cls(**(fields | {"root": base / fields.get("root", ".")}))

    def files(self) -> list[str]:
        named = [self.root / source for source in self.sources]
        below = [path for folder in named for path in folder.rglob("*") if path.suffix.lower() in ADA_SUFFIXES]
        return sorted({str(path.relative_to(self.root)) for path in named + below if path.is_file()})

    def text(self, file: str) -> str:
        """One character for each byte, whatever the encoding."""
        return (self.root / file).read_bytes().decode("latin-1")


class Stop(NamedTuple):
    file: str
    line: int
    read: str


@dataclass(frozen=True)
class Mutant:
    program: Program
    file: str
    deletion: Deletion
    stop: Stop

    @property
    def name(self) -> str:
        return f"{self.program.name}-{Path(self.file).name}-{self.deletion.line}-{self.deletion.start}"


class Budget(NamedTuple):
    """For each kind in each program: how many deletions to try, and how many that stop to keep."""

    tries: int
    keep: int


class UnusableError(Exception):
    """The program does not build, or does not end."""


def lay_out(program: Program, folder: Path, change: tuple[str, Deletion] | None = None) -> None:
    shutil.copytree(
        program.root, folder, ignore=shutil.ignore_patterns(".git"), copy_function=shutil.copy, dirs_exist_ok=True
    )
    if change:
        file, deletion = change
        (folder / file).unlink()
        (folder / file).write_bytes(deletion.apply(program.text(file)).encode("latin-1"))


@contextmanager
def copy_of(program: Program, change: tuple[str, Deletion] | None = None) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as name:
        lay_out(program, Path(name), change)
        yield Path(name)


def run(adac: str, program: Program, change: tuple[str, Deletion] | None, seconds: float) -> tuple[Stop | None, float]:
    """Where the program stops, if it does, and how long it ran."""
    with copy_of(program, change) as root:
        executable = root / "uv_mutant"
        options = ["--check-undefined", "--allow", "all", "--format", "short", "-j", "1", "-o", str(executable)]
        built = subprocess.run([adac, "build", *program.build, *options], cwd=root, capture_output=True, check=False)
        if built.returncode != 0:
            raise UnusableError(built.stderr.decode(errors="replace").partition("\n")[0])
        start = time.perf_counter()
        try:
            errors = subprocess.run(
                [str(executable), *program.arguments],
                cwd=root / program.folder,
                input=(root / program.input).read_bytes() if program.input else b"",
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                timeout=seconds,
                check=False,
            ).stderr
        except subprocess.TimeoutExpired as error:
            raise UnusableError(f"it runs for more than {seconds:.0f} s") from error
        found = STOP.search(errors.decode(errors="replace"))
        stop = found and Stop(found[1].removeprefix(f"{root}/"), int(found[2]), found[3])
        return stop, time.perf_counter() - start


def make(adac: str, program: Program, cache: Path, budget: Budget, seed: int, seconds: float) -> str:
    """Puts a program's stopping mutants in the cache, unless they are there. Returns a line about it."""
    folder = cache / program.name
    if (folder / "mutants.json").exists():
        return f"{program.name}: already made"
    try:
        own_stop, own_seconds = run(adac, program, None, seconds)
    except UnusableError as error:
        return f"{program.name}: left out: {error}"
    changes = [(file, deletion) for file in program.files() for deletion in deletions(program.text(file))]
    random.Random(f"{seed} {program.name}").shuffle(changes)
    tried, kept, mutants = Counter[Kind](), Counter[Kind](), []
    for file, deletion in changes:
        if tried[deletion.kind] >= budget.tries or kept[deletion.kind] >= budget.keep:
            continue
        tried[deletion.kind] += 1
        try:
            stop, _ = run(adac, program, (file, deletion), 2 + 5 * own_seconds)
        except UnusableError:
            continue
        if stop and stop != own_stop:
            kept[deletion.kind] += 1
            mutants.append({"file": file, "deletion": asdict(deletion), "stop": stop._asdict()})
    folder.mkdir(parents=True, exist_ok=True)
    if mutants:
        lay_out(program, folder / "root")
    stored = {"program": asdict(replace(program, root=Path("root"))), "tried": tried, "mutants": mutants}
    (folder / "mutants.json").write_text(json.dumps(stored, indent=1, default=str))
    remark = f"; the original stops at {own_stop.file}:{own_stop.line}, which does not count" if own_stop else ""
    return f"{program.name}: {len(mutants)} of {tried.total()} mutants stop{remark}"


def load(cache: Path) -> Iterator[Mutant]:
    for path in sorted(cache.glob("*/mutants.json")):
        stored = json.loads(path.read_text())
        program = Program.from_json(stored["program"], path.parent)
        for it in stored["mutants"]:
            deletion = Deletion(**(it["deletion"] | {"kind": Kind(it["deletion"]["kind"])}))
            yield Mutant(program, it["file"], deletion, Stop(**it["stop"]))
