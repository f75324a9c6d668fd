#!/usr/bin/env python3
"""Times `dotto check` on a class of 600 JFLAP automata, and prints rows for docs/performance.md."""

import argparse
import collections
import csv
import io
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

STUDENTS = 600
EXERCISE = """format = 1
title = "Ends with abb"
regex = "(a|b)*abb"

[[question]]
id = "a"
ask = "dfa"
"""
KEY = [[1, 0], [1, 2], [1, 3], [1, 0]]


def near_the_key(dice, slips):
    """The key with up to three of its states doubled, and then some moves sent astray."""
    moves = [list(row) for row in KEY]
    accepting = {3}
    for _ in range(dice.randrange(4)):
        row = dice.choice(moves)
        symbol = dice.randrange(2)
        if row[symbol] in accepting:
            accepting.add(len(moves))
        moves.append(list(moves[row[symbol]]))
        row[symbol] = len(moves) - 1
    for _ in range(slips):
        dice.choice(moves)[dice.randrange(2)] = dice.randrange(len(moves))
    return moves, accepting


def at_random(dice):
    """Few of these can be mended, so the search for edits runs to its end."""
    states = dice.randint(4, 8)
    moves = [[dice.randrange(states), dice.randrange(states)] for _ in range(states)]
    return moves, set(dice.sample(range(states), 2))


def as_in_a_class(dice):
    if dice.random() < 0.25:
        return at_random(dice)
    return near_the_key(dice, slips=dice.randrange(4))


def jflap(moves, accepting):
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<structure><type>fa</type><automaton>"]
    for state in range(len(moves)):
        marks = "<initial/>" * (state == 0) + "<final/>" * (state in accepting)
        lines.append(f'<state id="{state}" name="q{state}"><x>{80 * state}.0</x><y>90.0</y>{marks}</state>')
    for state, row in enumerate(moves):
        for symbol, target in zip("ab", row):
            lines.append(f"<transition><from>{state}</from><to>{target}</to><read>{symbol}</read></transition>")
    return "\n".join([*lines, "</automaton></structure>"])


def measure(dotto, draw, runs):
    """The median time in seconds, and how often each verdict was given."""
    dice = random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "exercise.toml").write_text(EXERCISE)
        for student in range(STUDENTS):
            (folder / f"{student:03}.jff").write_text(jflap(*draw(dice)))
        times = []
        for _ in range(runs):
            started = time.perf_counter()
            run = subprocess.run([dotto, "check", folder / "exercise.toml", folder, "--format", "csv"], capture_output=True)
            times.append(time.perf_counter() - started)
    verdicts = collections.Counter(row["verdict"] for row in csv.DictReader(io.StringIO(run.stdout.decode())))
    assert verdicts["right"] + verdicts["wrong"] == STUDENTS, (verdicts, run.stderr)
    return statistics.median(times), verdicts


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dotto", nargs="?", default=Path(__file__).resolve().parent.parent / "target/release/dotto")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()

    print("| 600 automata of 4 to 8 states | Wrong | Time |\n| --- | --- | --- |")
    for name, draw in [("Up to three slips, and a quarter drawn at random", as_in_a_class), ("All drawn at random", at_random)]:
        seconds, verdicts = measure(arguments.dotto, draw, arguments.runs)
        print(f"| {name} | {verdicts['wrong']} | {seconds * 1000:,.0f} ms |", flush=True)


if __name__ == "__main__":
    main()
