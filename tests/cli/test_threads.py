"""Each path that uses a second thread, to its end and cut short. `tests/run --threads` runs these
under ThreadSanitizer."""
import os
import random
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import PROGRAM, answer, spec, stablevote, tally, write
from every_format import gzipped, zipped

# Three megabytes, so that the thread that reads ahead fills its ring and has to wait.
INES, OMAR = "Ines " + "Vale" * 20, "Omar " + "Mott" * 20
BALLOTS = 9000 * f"{INES},{OMAR}\n" + 8999 * f"{OMAR},{INES}\n"
PACKINGS = {"b.csv": str.encode, "b.csv.gz": gzipped, "b.zip": lambda text: zipped({"b.csv": text})}


def packed(name, rows):
    Path(name).write_bytes(PACKINGS[name]("1st choice,2nd choice\n" + rows))
    return spec(f"candidates: [{INES}, {OMAR}], sources: [{name}]")


@pytest.mark.parametrize("name", PACKINGS)
def test_a_large_file_is_read_whole(name):
    assert tally(packed(name, BALLOTS))["contests"][0]["pairwise"] == [[0, 9000], [8999, 0]]


@pytest.mark.parametrize("name", PACKINGS)
def test_a_fault_stops_the_reading_part_way(name):
    rows = 3000 * f"{INES},{OMAR}\n" + f"{INES},{OMAR},{INES},{OMAR}\n" + BALLOTS
    assert "line 3002" in stablevote("tally", packed(name, rows), "--unsigned", code=2).stderr


def test_a_long_trace_that_is_given_up_leaves_nothing():
    chance = random.Random(7)
    names = [f"c{n}" for n in range(40)]
    write("b.abif", "".join(f"1: {'>'.join(chance.sample(names, 40))}\n" for _ in range(10)))
    stablevote("tally", "b.abif", "--unsigned", "--method", "simple-stable", "--max-steps", 20000,
               code=4)
    assert os.listdir() == ["b.abif"]


def test_a_simulation_is_the_same_on_any_number_of_threads():
    words = ("simulate", "ties", "--candidates", 5, "--voters", 10, "--trials", 600, "--seed", 3)
    assert answer(*words, "--threads", 1) == answer(*words, "--threads", 4)


def test_a_signal_during_the_reading_leaves_nothing():
    os.mkfifo("slow.csv")
    with subprocess.Popen([PROGRAM, "tally", spec("sources: [slow.csv]"), "--unsigned"]) as count:
        with open("slow.csv", "w") as pipe:
            pipe.write("1st choice,2nd choice\n" + BALLOTS)
            while not list(Path().glob(".stablevote-*")):
                time.sleep(0.01)
            count.terminate()
            count.wait()
    assert count.returncode == -signal.SIGTERM
    assert sorted(os.listdir()) == ["election.yaml", "slow.csv"]
