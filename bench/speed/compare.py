#!/usr/bin/env python3
"""Compares adac with GNAT: build time, run time, scaling and tasking.

    bench/speed/compare.py [--repeat N] [--adac PATH] [--update-docs] [SECTION...]

Every build starts in an empty folder, every program's output is verified, and each figure is the
least wall-clock time of the repeats. The tables go to standard output, and with --update-docs
also between the markers of docs/performance.md, beside the plot.
"""

import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

import workloads

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = sorted((ROOT / "bench/programs").glob("*.adb"))
LEVELS = ["-O0", "-O2"]
OPTIONAL_PASSES = [
    "inline",
    "jumps",
    "simplify",
    "dead-code",
    "unroll",
    "split-records",
    "rotate-loops",
    "select",
    "hoist",
    "vectorize",
]

Command = Sequence[str | Path]
Tables = dict[str, str]
Times = dict[tuple[str, str], float]


def run(command: Command, folder: str) -> tuple[float, float, bytes]:
    """Returns the seconds, the peak megabytes and the output of a command that must succeed."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = status
        if status != 0:
            sys.exit(f"failed: {' '.join(map(str, command))}")
        output.seek(0)
        return (usage.ru_utime + usage.ru_stime if OPTIONS.cpu else seconds), usage.ru_maxrss / 1024, output.read()


def build_command(compiler: str, level: str, main: Path) -> Command:
    if compiler == "adac":
        return [OPTIONS.adac, "build", level, main, "-o", "program"]
    return ["gnatmake", "-q", "-j2", "-gnatws", level, f"-I{main.parent}", main, "-o", "program"]


def build_time(compiler: str, level: str, main: Path, repeat: int | None = None) -> float:
    def once() -> float:
        with tempfile.TemporaryDirectory() as folder:
            return run(build_command(compiler, level, main), folder)[0]

    return min(once() for _ in range(repeat or OPTIONS.repeat))


def build_and_run(
    compiler: str, level: str, main: Path, repeat: int | None = None, flags: Command = ()
) -> tuple[float, float, bytes]:
    """Returns the time of one build, that of a run, and the output."""
    with tempfile.TemporaryDirectory() as folder:
        built = run([*build_command(compiler, level, main), *flags], folder)[0]
        seconds, _, output = min(run(["./program"], folder) for _ in range(repeat or OPTIONS.repeat))
    return built, seconds, output


def run_time(compiler: str, level: str, main: Path, repeat: int | None = None, flags: Command = ()) -> float:
    _, seconds, output = build_and_run(compiler, level, main, repeat, flags)
    if output != main.with_suffix(".out").read_bytes():
        sys.exit(f"wrong output: {main.name}, {compiler} {level} {flags}")
    return seconds


def fastest(command: Command) -> tuple[float, float, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        return min(run(command, folder) for _ in range(OPTIONS.repeat))


def table(heading: list[str], rows: list[list[str]]) -> str:
    lines = [heading, ["---"] + ["---:"] * (len(heading) - 1), *rows]
    return "".join("| " + " | ".join(line) + " |\n" for line in lines)


def mean(values: Collection[float]) -> float:
    return math.exp(sum(map(math.log, values)) / len(values))


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.0f}"


def side_by_side(
    measure: Callable[[str, str, Path], float], label: str, ratio: Callable[[float, float], str]
) -> tuple[str, dict[str, Times]]:
    """Measures each program with both compilers at both levels. Returns a table and the times."""
    keys = [(compiler, level) for level in LEVELS for compiler in ["adac", "gnat"]]
    times = {main.stem: {key: measure(*key, main) for key in keys} for main in PROGRAMS}
    times["geometric mean"] = {key: mean([row[key] for row in times.values()]) for key in keys}

    def cells(row: Times, level: str) -> list[str]:
        ours, theirs = row["adac", level], row["gnat", level]
        return [milliseconds(ours), milliseconds(theirs), ratio(ours, theirs)]

    heading = [f"{name} {level}" for level in LEVELS for name in ("adac", "GNAT", label)]
    rows = [[name, *cells(row, "-O0"), *cells(row, "-O2")] for name, row in times.items()]
    return table(["program", *heading], rows), times


def builds() -> Tables:
    """Build times of bench/programs."""
    return {"build": side_by_side(build_time, "speed-up", lambda ours, theirs: f"{theirs / ours:.1f}")[0]}


def runs() -> Tables:
    """Run times of bench/programs."""
    text, times = side_by_side(run_time, "ratio", lambda ours, theirs: f"{ours / theirs:.2f}")
    if OPTIONS.update_docs:
        plot({name: row["adac", "-O2"] / row["gnat", "-O2"] for name, row in times.items()})
    return {"run": text}


def plot(ratios: dict[str, float]) -> None:
    left, unit, pitch = 150, 400 / max(2, *ratios.values()), 22
    height = pitch * len(ratios) + 44
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="600" height="{height}" font-family="sans-serif" '
        'font-size="13"><rect width="100%" height="100%" fill="white"/>',
        '<text x="10" y="18">Run time at -O2, as a multiple of GNAT\'s (the line)</text>',
    ]
    for row, (name, ratio) in enumerate(ratios.items()):
        y, width = 32 + row * pitch, ratio * unit
        parts.append(
            f'<text x="{left - 8}" y="{y + 13}" text-anchor="end">{name}</text>'
            f'<rect x="{left}" y="{y}" width="{width:.0f}" height="16" fill="#4477aa"/>'
            f'<text x="{left + max(width, unit) + 6:.0f}" y="{y + 13}">{ratio:.2f}</text>'
        )
    parts.append(f'<path d="M{left + unit:.0f} 28V{height - 12}" stroke="black"/></svg>\n')
    (ROOT / "docs/run-time.svg").write_text("\n".join(parts))


def summary(label: str, ratios: dict[str, float]) -> list[str]:
    """A row with the mean of the programs' ratios, and the greatest."""
    worst = max(ratios, key=lambda name: ratios[name])
    return [label, f"{mean(ratios.values()):.2f}", f"{ratios[worst]:.2f} ({worst})"]


def checked() -> Tables:
    """The cost of --check-undefined."""

    def cost(level: str, main: Path) -> float:
        return run_time("adac", level, main, repeat=1, flags=["--check-undefined"]) / run_time(
            "adac", level, main, repeat=1
        )

    ratios = {level: {main.stem: cost(level, main) for main in PROGRAMS} for level in LEVELS}
    rows = [summary(level, each) for level, each in ratios.items()]
    return {"checked": table(["one run each", "geometric mean", "greatest"], rows)}


def large() -> Tables:
    """Two programs of 110 packages."""
    return {"large": large_table(layered=False), "layered": large_table(layered=True)}


def large_table(layered: bool) -> str:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        main = workloads.write_units(folder, 110, layered)
        lines = sum(len(path.read_text().splitlines()) for path in folder.iterdir())
        rows = []
        for level in LEVELS:
            output = build_and_run("adac", level, main, repeat=1)[2]
            ours, megabytes, _ = fastest(build_command("adac", level, main))
            theirs, _, expected = build_and_run("gnat", level, main, repeat=1)
            if output != expected:
                sys.exit(f"wrong output: the large program at {level}")
            rows.append((f"build {level}", ours, theirs, megabytes))
        ours, megabytes, _ = fastest([OPTIONS.adac, "check", folder])
        theirs = fastest(["gcc", "-c", "-gnatc", "-gnatws", *sorted(folder.glob("*.adb"))])[0]
        rows.append(("check", ours, theirs, megabytes))
    cells = [[what, milliseconds(a), milliseconds(b), f"{b / a:.1f}", f"{mb:.0f}"] for what, a, b, mb in rows]
    return table([f"{lines:,} lines", "adac", "GNAT", "speed-up", "adac's peak MB"], cells)


def passes() -> Tables:
    """The run time at -O2 without each pass, as a multiple of that with all of them."""

    def build(main: Path, *flags: str) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            run([*build_command("adac", "-O2", main), *flags], folder)
            return Path(folder, "program").read_bytes()

    ratios: dict[str, dict[str, float]] = {name: {} for name in OPTIONAL_PASSES}
    for main in PROGRAMS:
        full, whole = build(main), run_time("adac", "-O2", main)
        for name, each in ratios.items():
            flags = ["--skip-pass", name]
            is_same = build(main, *flags) == full
            each[main.stem] = 1 if is_same else run_time("adac", "-O2", main, flags=flags) / whole
    return {
        "passes": table(
            ["without", "geometric mean", "greatest"], [summary(f"`{name}`", each) for name, each in ratios.items()]
        )
    }


def scaling() -> Tables:
    """Ten times the input."""
    rows = []
    writers: dict[str, Callable[[Path, int], Path]] = {"units": workloads.write_units, "blocks": workloads.write_body}
    for (what, write), size in zip(writers.items(), [20, 10_000], strict=True):
        with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as great:
            mains = [write(Path(small), size), write(Path(great), size * 10)]
            for command in [["check"], ["build", "-O0"], ["build", "-O2"]]:
                (before, _, _), (after, megabytes, _) = (fastest([OPTIONS.adac, *command, main]) for main in mains)
                label = f"{' '.join(command)}, {size:,} to {size * 10:,} {what}"
                rows.append(
                    [label, milliseconds(before), milliseconds(after), f"{after / before:.1f}", f"{megabytes:.0f}"]
                )
    return {"scaling": table(["command", "small", "large", "ratio", "peak MB"], rows)}


def tasks() -> Tables:
    """The rates of bench/tasks, which verifies its own counts."""
    main = ROOT / "bench/tasks/task_rates.adb"
    ours, theirs = (build_and_run(compiler, "-O2", main, repeat=1)[2].decode() for compiler in ["adac", "gnat"])
    rows = []
    for own, other in zip(ours.splitlines(), theirs.splitlines(), strict=True):
        (kind, clients, rate), peer = own.split(), other.split()[2]
        rows.append([kind.lower().replace("_", " "), *(f"{int(number):,}" for number in (clients, rate, peer))])
    return {"tasks": table(["calls a second", "callers", "adac", "GNAT"], rows)}


SECTIONS = {section.__name__: section for section in [builds, runs, checked, large, scaling, tasks, passes]}

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"any of: {', '.join(SECTIONS)}")
parser.add_argument("--adac", type=lambda path: Path(path).resolve(), help="default: a fresh release build")
parser.add_argument("--repeat", type=int, default=3)
parser.add_argument("--cpu", action="store_true", help="measure processor time, on a busy machine")
parser.add_argument("--update-docs", action="store_true")
OPTIONS = parser.parse_args()
if not set(OPTIONS.sections) <= set(SECTIONS):
    parser.error(f"the sections are: {', '.join(SECTIONS)}")
if OPTIONS.adac is None:
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    OPTIONS.adac = ROOT / "target/release/adac"

for chosen in OPTIONS.sections or SECTIONS:
    for marker, text in SECTIONS[chosen]().items():
        print(text, flush=True)
        if OPTIONS.update_docs:
            page = ROOT / "docs/performance.md"
            before, start, rest = page.read_text().partition(f"<!-- {marker} -->\n")
            if start:
                page.write_text(before + start + text + rest[rest.index("<!-- end -->") :])
