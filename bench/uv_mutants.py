#!/usr/bin/env python3
"""Deletes single initialisations from programs that run, and counts who notices.

A mutant counts if it stops under --check-undefined where the original does not. A tool catches it
with a warning about that fault which the original does not draw. `strict` must report the very
read at which it stopped: as the place, a related place or a step of some finding.

Making the mutants builds and runs each one; scoring only checks them. With --cache the two can be
done apart. The programs are bench/programs and three samples, unless --build or --programs names others.
"""

import argparse
import json
import os
import random
import shlex
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import uv_cache
from uv_cache import Budget, Mutant, Program, copy_of
from uv_common import ROOT, find_adac, parser, table
from uv_deletions import Kind
from uv_judges import Adac, Finding, Gnat, NoAnswerError, Tool, new_findings

MODELS = ["precise", "strict", "paper"]
GNAT = {"gnat": Gnat(("-gnatc", "-gnatwa")), "gnat-O2": Gnat(("-O2", "-gnatwa", "-Wall", "-Wextra"))}

Miss = str | NoAnswerError


def arguments() -> argparse.Namespace:
    options = parser(__doc__)
    options.add_argument("--cache", type=Path, metavar="DIR", help="keep the mutants that stop here")
    options.add_argument("--phase", choices=["make", "score"], help="do only this, with --cache")
    options.add_argument("--seed", type=int, default=1, help="for the order of deletions, and for --sample")
    options.add_argument("--jobs", type=int, default=os.cpu_count(), metavar="N")

    add = options.add_argument_group("programs (all paths but --root are relative to it)").add_argument
    add("--build", type=shlex.split, metavar="'WORDS'", help="adac's files and options: --build='main.adb -I lib'")
    add("--root", type=Path, default=Path(), metavar="DIR", help="where adac runs; it is copied for each mutant")
    add("--sources", nargs="+", default=["."], metavar="PATH", help="the files and folders to delete from")
    add("--arguments", type=shlex.split, default=[], metavar="'WORDS'", help="the program's arguments")
    add("--input", metavar="FILE", help="its standard input")
    add("--folder", default=".", metavar="DIR", help="its working folder")
    add("--programs", type=Path, metavar="FILE", help="a JSON list of objects, each with `name` and those six")

    add = options.add_argument_group("making").add_argument
    add("--tries", type=int, default=sys.maxsize, metavar="N", help="deletions of each kind in each program")
    add("--keep", type=int, default=sys.maxsize, metavar="N", help="go on to the next kind when so many have stopped")
    add("--seconds", type=float, default=20, help="leave out a program whose original runs for longer")

    add = options.add_argument_group("scoring").add_argument
    add("--tools", nargs="+", choices=[*MODELS, *GNAT], default=MODELS[:2], help="[default: precise strict]")
    add("--kinds", nargs="+", type=Kind, choices=list(Kind), default=list(Kind))
    add("--only", default="", metavar="PREFIX", help="the mutants whose names, or programs' names, start so")
    add("--sample", type=int, metavar="N", help="so many mutants, drawn at random")
    add("--misses", type=Path, metavar="DIR", help="list each miss, and write its files here")
    given = options.parse_args()
    if given.phase and not given.cache:
        options.error("--phase needs --cache")
    return given


def programs(given: argparse.Namespace) -> Iterator[Program]:
    if given.programs:
        yield from (Program.from_json(it, given.programs.parent) for it in json.loads(given.programs.read_text()))
    elif given.build:
        name = given.root.resolve().name
        yield Program(name, given.root, given.build, given.sources, given.arguments, given.input, given.folder)
    else:
        samples = [ROOT / f"samples/{it}.adb" for it in ["hanoi", "calculator", "mastermind"]]
        for path in sorted(ROOT.glob("bench/programs/*.adb")) + samples:
            typed = path.with_suffix(".in")
            yield Program(path.stem, path.parent, [path.name], [path.name], [], typed.name if typed.exists() else None)


def chosen(given: argparse.Namespace, folder: Path) -> list[Mutant]:
    mutants = [it for it in uv_cache.load(folder) if it.deletion.kind in given.kinds and it.name.startswith(given.only)]
    if given.sample is not None and given.sample < len(mutants):
        mutants = random.Random(given.seed).sample(mutants, given.sample)
    return sorted(mutants, key=lambda it: (it.program.name, it.file, it.deletion.start))


def judge(name: str, tool: Tool, mutants: list[Mutant], pool: ThreadPoolExecutor) -> Iterator[Miss | None]:
    """For each mutant, why the tool misses it, or None."""
    by_name = {it.program.name: it.program for it in mutants}

    @cache
    def original(program: str) -> list[Finding]:
        with copy_of(by_name[program]) as root:
            return tool.findings(by_name[program], root)

    def fault(mutant: Mutant) -> Miss | None:
        try:
            with copy_of(mutant.program, (mutant.file, mutant.deletion)) as root:
                found = tool.findings(mutant.program, root)
            if name == "strict":
                is_reported = any(it.touches(mutant.stop.file, mutant.stop.line) for it in found)
                return None if is_reported else "the read is not reported"
            about = [it for it in found if it.is_about(mutant)]
            if not about:
                return "no warning"
            return None if any(new_findings(about, original(mutant.program.name))) else "only the original's warning"
        except NoAnswerError as error:
            return error

    return pool.map(fault, mutants)


def show_miss(name: str, tool: Tool, mutant: Mutant, fault: Miss, misses: Path) -> None:
    folder, deletion, stop = misses.resolve() / mutant.name, mutant.deletion, mutant.stop
    uv_cache.lay_out(mutant.program, folder, (mutant.file, deletion))
    print(f"{name} misses {mutant.name}: {fault}")
    print(f"  deleted at {mutant.file}:{deletion.line} ({deletion.kind}: {', '.join(deletion.names)})")
    print(f"  stops at {stop.file}:{stop.line} (`{stop.read}`)")
    print(f"  cd {shlex.quote(str(folder))} && {shlex.join(tool.command(mutant.program))}", flush=True)


def score(given: argparse.Namespace, adac: str, mutants: list[Mutant], pool: ThreadPoolExecutor) -> None:
    groups = {str(kind): [it.deletion.kind == kind for it in mutants] for kind in given.kinds}
    groups["all"] = [True] * len(mutants)
    rows = []
    for name in given.tools:
        tool: Tool = GNAT.get(name) or Adac(adac, name)
        caught, unanswered = [], 0
        for mutant, fault in zip(mutants, judge(name, tool, mutants, pool), strict=True):
            caught.append(fault is None)
            unanswered += isinstance(fault, NoAnswerError)
            if fault and given.misses:
                show_miss(name, tool, mutant, fault, given.misses)
        counts = [(sum(map(min, caught, members)), sum(members)) for members in groups.values()]
        shares = [f"{hits} of {count}, {hits / count:.0%}" if count else "" for hits, count in counts]
        rows.append([name, *shares, str(unanswered)])
    print(f"\n{len(mutants)} mutants of {len({it.program.name for it in mutants})} programs.\n")
    table(["tool", *groups, "missed for want of an answer"], rows)


def main() -> None:
    given = arguments()
    adac = find_adac(given.adac)
    with tempfile.TemporaryDirectory() as temporary, ThreadPoolExecutor(given.jobs) as pool:
        folder = given.cache or Path(temporary)

        def make(program: Program) -> str:
            return uv_cache.make(adac, program, folder, Budget(given.tries, given.keep), given.seed, given.seconds)

        if given.phase != "score":
            for line in pool.map(make, programs(given)):
                print(line, flush=True)
        if given.phase != "make":
            mutants = chosen(given, folder)
            if not mutants:
                raise SystemExit("there are no mutants to score")
            score(given, adac, mutants, pool)


if __name__ == "__main__":
    main()
