#!/usr/bin/env python3
"""Writes an invented form export with an address on each row, its roll, and specs that count it.

usage: make_voters.py FOLDER VOTERS
"""
import random
import sys
from pathlib import Path

NAMES = ["Ines Vale", "Omar Mott", "Tova Lind", "Yuri Sand", "Priya Raman", "Kofi Mensah"]
SPECS = {"plain": "", "roll": ", roll: {path: roll.csv, column: Email, weight_column: Shares}"}
SPECS["last"] = SPECS["roll"] + ", repeat_votes: last"


def main(folder: Path, voters: int) -> None:
    chance = random.Random(20230211)
    folder.mkdir()
    addresses = [f"member.{chance.getrandbits(16):x}.{n}@example.org" for n in range(voters)]
    with (folder / "roll.csv").open("w") as roll:
        roll.write("Name,Email,Shares\n")
        roll.writelines(f"Member {n},{each},{1 + n % 5}\n" for n, each in enumerate(addresses))
    chance.shuffle(addresses)
    ranks = ["1st", "2nd", "3rd", "4th", "5th", "6th"]
    with (folder / "ballots.csv").open("w") as ballots:
        ballots.write("Timestamp,Email Address," + ",".join(f"Chair [{n}]" for n in NAMES) + "\n")
        for n, address in enumerate(addresses):
            chance.shuffle(ranks)
            second = n * 86400 // voters
            ballots.write(f"3/9/2026 {second // 3600}:{second // 60 % 60:02}:{second % 60:02},"
                          f"{address},{','.join(ranks)}\n")
    for name, keys in SPECS.items():
        (folder / f"{name}.yaml").write_text(
            f"spec_version: 1\nelection: {{name: Invented{keys}}}\n"
            "contests: [{id: chair, sources: [ballots.csv]}]\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
