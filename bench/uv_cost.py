#!/usr/bin/env python3
"""What the flow analyses cost: their share of a build, their growth, and the lints on a large body."""

import argparse
import statistics
import tempfile
from pathlib import Path

import uv_programs
from uv_common import ROOT, find_adac, machine, measure, parser, report, table

PASS = "undefined-variables"


def pass_times(adac: str, repeats: int, *arguments: str | Path) -> tuple[float, float]:
    """The median milliseconds of the analysis, and of all passes."""
    runs = [report(adac, *arguments, "--time-passes")["passes"] for _ in range(repeats)]
    own = [sum(each["milliseconds"] for each in run if each["name"] == PASS) for run in runs]
    return statistics.median(own), statistics.median(sum(each["milliseconds"] for each in run) for run in runs)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--build", nargs=argparse.REMAINDER, help="measure only the build with these arguments")
    arguments = options.parse_args()
    adac = find_adac(arguments.adac)
    with tempfile.TemporaryDirectory() as folder:
        if arguments.build:
            own, whole = pass_times(adac, 7, "build", *arguments.build, "-o", Path(folder, "out"))
            print(f"{own:.1f} of {whole:.1f} ms, {own / whole:.1%}")
            return
        programs = sorted(ROOT.glob("bench/programs/*.adb")) + sorted(ROOT.glob("samples/*.adb"))
        times = {path.stem: pass_times(adac, 7, "build", path, "-o", Path(folder, "out")) for path in programs}
        times["all"] = sum(own for own, _ in times.values()), sum(whole for _, whole in times.values())
        rows = [[name, f"{own:.2f}", f"{whole:.1f}", f"{own / whole:.1%}"] for name, (own, whole) in times.items()]
        table(["program", "analysis (ms)", "build at -O0 (ms)", "share"], rows)

        path, rows = Path(folder, "large.adb"), []
        for size in [1_000, 10_000, 100_000]:
            path.write_text(uv_programs.blocks(size))
            own, whole = pass_times(adac, 3, "check", path)
            rows.append([f"{size:,}", f"{own:.1f}", f"{whole:.1f}", f"{measure(adac, 'check', path)[1]:.0f}"])
        table(["blocks in one body", "analysis (ms)", "all of `check` (ms)", "memory (MB)"], rows)

        path, rows = Path(folder, "wide.adb"), []
        path.write_text(uv_programs.statements(5_000, 500))
        for command in ["check --warn all", "analyze slice --variable Result"]:
            runs = [measure(adac, *command.split(), path) for _ in range(5)]
            seconds, megabytes = (statistics.median(run[part] for run in runs) for part in range(2))
            rows.append([f"`{command}`", f"{seconds * 1e3:.0f}", f"{megabytes:.0f}"])
        table(["5,000 statements, 500 variables", "time (ms)", "memory (MB)"], rows)
    print(machine())


if __name__ == "__main__":
    main()
