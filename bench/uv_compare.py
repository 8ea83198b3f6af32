#!/usr/bin/env python3
"""Reproduces the table in Czech's paper on the samples and on generated bodies, and plots it."""

import math
import statistics
import tempfile
from pathlib import Path
from typing import Any

import uv_programs
from uv_common import ROOT, find_adac, machine, parser, report, table

SAMPLES = {"Tower of Hanoi": "hanoi", "calculator": "calculator", "Mastermind": "mastermind"}
SIZES = [100, 300, 1_000, 3_000, 10_000, 30_000, 100_000]
RUNS = {
    "czech": ("Czech", "#1769aa"),
    "aho_ullman_source_order": ("Aho–Ullman, source order", "#c2410c"),
    "aho_ullman_rpostorder": ("Aho–Ullman, rPostorder", "#6b7280"),
}


def compare(adac: str, path: Path, repeats: int) -> tuple[Any, list[float]]:
    """The totals of `adac compare`, with the median of each time, in microseconds."""
    reports = [report(adac, "compare", path) for _ in range(repeats)]
    if not all(each["agree"] for each in reports):
        raise SystemExit(f"the algorithms differ on {path}")
    times = [statistics.median(each["total"][run]["nanoseconds"] for each in reports) / 1e3 for run in RUNS]
    return reports[0]["total"], times


def row(name: str, total: Any, times: list[float]) -> list[str | int]:
    operations = total["czech"]["set_operations"] / total["aho_ullman_source_order"]["set_operations"]
    return [
        name,
        total["blocks"],
        total["definitions"],
        *(f"{time:,.0f}" for time in times),
        *(f"{times[0] / time:.2f}" for time in times[1:]),
        f"{operations:.2f}",
    ]


def plot(points: list[tuple[int, list[float]]]) -> str:
    """Time against blocks, both on logarithmic scales, as SVG."""
    left, right, top, bottom = 70, 620, 20, 330
    times = [time for _, row_times in points for time in row_times]
    low, high = math.floor(math.log10(min(times))), math.ceil(math.log10(max(times)))

    def x(blocks: int) -> float:
        return left + (math.log10(blocks) - 1.9) / 3.2 * (right - left)

    def y(time: float) -> float:
        return bottom - (math.log10(time) - low) / (high - low) * (bottom - top)

    parts = ['<rect width="640" height="380" fill="white"/>']
    for power in range(low, high + 1):
        label = f"{10 ** (power % 3)} {['µs', 'ms', 's'][power // 3]}"
        parts.append(f'<path d="M{left} {y(10**power):.1f}H{right}" stroke="#e5e7eb"/>')
        parts.append(f'<text x="{left - 8}" y="{y(10**power) + 4:.1f}" text-anchor="end">{label}</text>')
    for blocks in SIZES[::2]:
        parts.append(f'<path d="M{x(blocks):.1f} {top}V{bottom}" stroke="#e5e7eb"/>')
        parts.append(f'<text x="{x(blocks):.1f}" y="{bottom + 18}" text-anchor="middle">{blocks:,}</text>')
    parts.append(
        f'<text x="{(left + right) / 2}" y="{bottom + 40}" text-anchor="middle">basic blocks in one body</text>'
    )
    for index, (name, colour) in enumerate(RUNS.values()):
        style = f'fill="none" stroke="{colour}" stroke-width="2"' + (' stroke-dasharray="5 4"' if index == 2 else "")
        line = " ".join(f"{x(blocks):.1f},{y(row_times[index]):.1f}" for blocks, row_times in points)
        parts.append(f'<polyline points="{line}" {style}/>')
        parts.append(f'<path d="M{left + 28} {top + 18 + 20 * index}h26" {style}/>')
        parts.append(f'<text x="{left + 62}" y="{top + 22 + 20 * index}">{name}</text>')
    opening = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 380" font-family="sans-serif" font-size="13">'
    return "\n".join([opening, *parts, "</svg>\n"])


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--plot", type=Path, default=ROOT / "docs/uv-compare.svg", help="where the plot goes")
    arguments = options.parse_args()
    adac, rows, points = find_adac(arguments.adac), [], []
    for name, stem in SAMPLES.items():
        path = ROOT / f"samples/{stem}.adb"
        rows.append(row(f"{name}, {len(path.read_text().splitlines())} lines", *compare(adac, path, 5)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.adb")
        for size in SIZES:
            path.write_text(uv_programs.blocks(size))
            total, times = compare(adac, path, 5 if size <= 3_000 else 1)
            rows.append(row("generated", total, times))
            points.append((total["blocks"], times))
    headings = ["program", "blocks", "definitions", "Czech (µs)", "A–U, source order (µs)", "A–U, rPostorder (µs)"]
    table(headings + ["ratio to source order", "ratio to rPostorder", "ratio of set operations"], rows)
    arguments.plot.write_text(plot(points), encoding="utf-8")
    print(f"{machine()}. The plot is in {arguments.plot}.")


if __name__ == "__main__":
    main()
