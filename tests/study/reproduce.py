#!/usr/bin/env python3
"""Runs the experiments behind the paper's figures and sets each rate beside the published one.

Prints the tables of docs/study.md. Exits with 1 if a point is over 4 standard errors off.
"""
import argparse
import csv
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

METHODS = {"stable": "Stable Voting", "plurality": "Plurality", "irv": "Instant Runoff",
           "smith-irv": "Smith IRV", "beat-path": "Beat Path"}
FIGURES = {
    "ties-by-voters": "ties --candidates 6 --voters 4,10,20,50,100,500,1000,5000 --pool-next-odd",
    "ties-by-candidates": "ties --candidates 3,4,5,6,7,8,9 --voters 100 --pool-next-odd",
    "monotonicity": "monotonicity --candidates 6 --voters 4,5,10,11,20,21,30,31,40,41,50,51",
}
PAPER_TRIALS = 50_000
SEED = 2023


class Sample(NamedTuple):
    rate: float
    profiles: int


class Point(NamedTuple):
    label: str
    method: str
    ours: Sample
    published: Sample

    def standard_errors(self, cases_allowed: float = 0) -> float:
        """How far apart the two rates are, in standard errors of their difference."""
        a, b = self.ours, self.published
        pooled = (a.rate * a.profiles + b.rate * b.profiles) / (a.profiles + b.profiles)
        error = math.sqrt(pooled * (1 - pooled) * (1 / a.profiles + 1 / b.profiles))
        return (abs(a.rate - b.rate) - cases_allowed / a.profiles) / error if error else 0.0


def read_published(path: Path) -> dict[tuple[int, int, str], Sample]:
    """By candidates, voters (the even number of a pair) and the method's title."""
    with path.open(newline="", encoding="utf-8") as file:
        return {
            (int(row["num_cands"]), int(row["num_voters"].strip("(").split(",")[0]), row["vm"]):
            Sample(float(row.get("perc_mult_winners") or row["perc_mon_violation"]),
                   int(row.get("num_profiles", PAPER_TRIALS)))
            for row in csv.DictReader(file)}


def run(program: Path, figure: str, trials: int, folder: Path) -> tuple[list[Point], str]:
    """The points of one figure, and our plot of it."""
    with tempfile.TemporaryDirectory() as scratch:
        plot = Path(scratch, "plot.svg")
        output = subprocess.run(
            [str(program), "simulate", *FIGURES[figure].split(), "--trials", str(trials),
             "--seed", str(SEED), "--svg", str(plot), "--json"],
            check=True, stdout=subprocess.PIPE).stdout
        svg = plot.read_text(encoding="utf-8")
    published = read_published(folder / f"{figure}.csv")
    points = []
    for row in json.loads(output)["rows"]:
        sizes = [row["candidates"]] if figure == "ties-by-candidates" else row["voters"]
        for method, rate in row["rates"].items():
            theirs = published.pop((row["candidates"], row["voters"][0], METHODS[method]))
            points.append(
                Point("-".join(map(str, sizes)), method, Sample(rate, row["profiles"]), theirs))
    if published:
        sys.exit(f"{figure}: these published points were not simulated: {sorted(published)}")
    return points, svg


def methods_of(points: list[Point]) -> list[str]:
    return list(dict.fromkeys(point.method for point in points))


def table(figure: str, points: list[Point]) -> str:
    size = "Candidates" if figure == "ties-by-candidates" else "Voters"
    titles = [METHODS[method] for method in methods_of(points)]
    lines = [[size, *titles], ["--:"] * (len(titles) + 1)]
    for label in dict.fromkeys(point.label for point in points):
        lines.append([label] + [f"{100 * p.ours.rate:.3f} / {100 * p.published.rate:.3f}"
                                for p in points if p.label == label])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def with_published(svg: str, points: list[Point]) -> str:
    """Adds a ring for each published rate. The plot's dots run through one method at a time."""
    points = [p for method in methods_of(points) for p in points if p.method == method]
    dots = re.findall(r'<circle cx="([\d.]+)" cy="([\d.]+)" r="[\d.]+" fill="(#\w+)"', svg)
    heights = sorted((p.ours.rate, float(y)) for p, (_, y, _) in zip(points, dots, strict=True))
    (low, low_y), (high, high_y) = heights[0], heights[-1]
    ring = '<circle cx="{}" cy="{:.2f}" r="6" fill="none" stroke="{}"/>\n'
    rings = "".join(
        ring.format(x, low_y + (p.published.rate - low) * (high_y - low_y) / (high - low), colour)
        for p, (x, _, colour) in zip(points, dots))
    left = int(re.findall(r'<path d="M(\d+) \d+h30"', svg)[0])  # of the plot's own key
    key = (f'<circle cx="{left + 15}" cy="180" r="2.5"/>'
           f'<text x="{left + 38}" y="184">stablevote</text>\n'
           + ring.format(left + 15, 200, "#000")
           + f'<text x="{left + 38}" y="204">Published by Holliday and Pacuit</text>\n')
    return svg.replace("</svg>", rings + key + "</svg>")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the stablevote program")
    parser.add_argument("published", type=Path, help="the folder of the authors' three CSV files")
    parser.add_argument("--trials", type=int, default=PAPER_TRIALS)
    parser.add_argument("--images", type=Path, help="a folder in which to write the plots")
    options = parser.parse_args()

    differences = []
    agrees = True
    for figure in FIGURES:
        points, svg = run(options.program.resolve(), figure, options.trials, options.published)
        print(f"{figure}, per cent, ours / published\n\n{table(figure, points)}\n")
        differences += [(p.standard_errors(), figure, p.label, p.method) for p in points]
        # The continuity correction: without it, two cases in a small run can look like a fault.
        agrees &= all(p.standard_errors(cases_allowed=0.5) <= 4 for p in points)
        if options.images:
            plot = options.images / f"{figure}.svg"
            plot.write_text(with_published(svg, points), encoding="utf-8")
    errors, *place = max(differences)
    print(f"{len(differences)} points, {sum(d[0] > 2 for d in differences)} of them over 2 "
          f"standard errors off. The farthest is {errors:.2f} off: {', '.join(place)}.")
    return 0 if agrees else 1


if __name__ == "__main__":
    sys.exit(main())
