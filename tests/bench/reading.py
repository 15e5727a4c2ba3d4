#!/usr/bin/env python3
"""Times whole tallies of large invented elections, each against its floor in the same run.

usage: reading.py BUILD_FOLDER SCRATCH_FOLDER [csv|dominion|nist|xlsx|roll|small|huge]...

If BASELINE names another build of the program, it is timed in turn with this one.
"""
import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Sequence, Union

HERE = Path(__file__).resolve().parent
BUILD, SCRATCH = Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()
BASELINE = [Path(os.environ["BASELINE"]).resolve()] if "BASELINE" in os.environ else []
PROGRAMS = [BUILD / "stablevote", *BASELINE]
Command = Sequence[Union[str, Path]]


def measure(command: Command) -> tuple[float, int]:
    """Seconds on the clock, and peak memory in MB."""
    shutil.rmtree(SCRATCH / "bundle", ignore_errors=True)
    peak = SCRATCH / "peak"
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", "-o", peak, *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return time.perf_counter() - start, int(peak.read_text()) // 1024


def tally(program: Path, source: Path) -> Command:
    return [program, "tally", source, "--out", SCRATCH / "bundle", "--quiet",
            "--key", SCRATCH / "key"]


def in_turn(commands: Sequence[Command], runs: int) -> list[tuple[float, int]]:
    """For each command, its median time and its highest memory."""
    rounds = [[measure(command) for command in commands] for _ in range(runs)]
    return [(statistics.median(seconds for seconds, _ in own), max(peak for _, peak in own))
            for own in zip(*rounds)]


def against(ours: float, others: Sequence[tuple[float, int]]) -> str:
    return "".join(f" {seconds / ours:.2f} | {peak} MB |" for seconds, peak in others)


def compare(title: str, source: Path, floor: Command = (), runs: int = 5) -> None:
    """Medians of alternating runs, with the files in the page cache."""
    files = sorted(source.iterdir()) if source.is_dir() else [source]
    floor = floor or ["openssl", "dgst", "-sha256", *files]
    subprocess.run(["sync"], check=True)
    commands = [floor, *(tally(program, source) for program in PROGRAMS)]
    (least, _), (ours, peak), *others = in_turn(commands, runs)
    size = sum(file.stat().st_size for file in files) // 10**6
    print(f"| {title} | {size:,} MB | {least:.2f} s | {ours:.2f} s | {ours / least:.2f} | "
          f"{peak} MB |{against(ours, others)}", flush=True)
    shutil.rmtree(source) if source.is_dir() else source.unlink()


def make_csv(ballots: int, layout: str = "rank-columns") -> Path:
    path = SCRATCH / "ballots.csv"
    with path.open("wb") as file:
        subprocess.run([BUILD / "tests/bench_make_csv", str(ballots), layout], stdout=file,
                       check=True)
    return path


def make(kind: str, name: str, *numbers: int) -> Path:
    subprocess.run([sys.executable, HERE / f"make_{kind}.py", SCRATCH / name, *map(str, numbers)],
                   check=True)
    return SCRATCH / name


def csv() -> None:
    compare("CSV, 1 million ballots", make_csv(10**6))
    compare("CSV, 10 million ballots", make_csv(10**7))
    compare("The same as candidate columns", make_csv(10**7, "candidate-columns"))


def huge() -> None:
    compare("CSV, 100 million ballots", make_csv(10**8), runs=1)


def dominion() -> None:
    compare("Dominion, 400 files", make("dominion", "export", 2100, 400), runs=3)
    compare("Dominion, one file", make("dominion", "export", 2100, 1), runs=3)


def nist() -> None:
    compare("NIST JSON", make("nist", "report.json", 500), runs=3)
    compare("NIST XML", make("nist", "report.xml", 500), runs=3)


def xlsx() -> None:
    workbook = make("xlsx", "ballots.xlsx", 300)
    compare("xlsx, 300 MB unzipped", workbook, ["unzip", "-p", workbook], runs=3)


def roll() -> None:
    """Its floor is the same tally without the roll. A baseline may know no roll."""
    folder = make("voters", "voters", 10**6)
    titles = {"plain": "A million voters, by address", "roll": "The same, with a roll",
              "last": "The same, under `repeat_votes: last`"}
    runs = in_turn([tally(PROGRAMS[0], folder / f"{name}.yaml") for name in titles], 7)
    for title, (seconds, peak) in zip(titles.values(), runs):
        print(f"| {title} | | {runs[0][0]:.2f} s | {seconds:.2f} s | {seconds / runs[0][0]:.2f} | "
              f"{peak} MB |", flush=True)
    shutil.rmtree(folder)


def small() -> None:
    sample = HERE.parents[1] / "samples/society/election.yaml"
    (ours, peak), *others = in_turn([tally(program, sample) for program in PROGRAMS], 21)
    print(f"| The society sample, signed | | | {ours * 1000:.0f} ms | | {peak} MB |"
          + against(ours, others))


def main() -> None:
    parts: list[Callable[[], None]] = [csv, huge, dominion, nist, xlsx, roll, small]
    measure([BUILD / "stablevote", "keygen", "--out", SCRATCH / "key"])
    more = " Times as fast as the baseline | Its memory |" * len(BASELINE)
    print(f"| Input | Size | Floor | Tally | Ratio | Peak memory |{more}")
    print("|---|" + "--:|" * (5 + 2 * len(BASELINE)))
    for part in parts:
        if part.__name__ in sys.argv[3:] or (not sys.argv[3:] and part is not huge):
            part()


if __name__ == "__main__":
    main()
