#!/usr/bin/env python3
"""Races dotto against bison, foma and pyformlang, as whole processes that take turns.

Then shows how dotto's time and memory grow at ten times the size. It needs a release build, the three peers and GNU time.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DOTTO = str(Path(__file__).resolve().parent.parent / "target/release/dotto")
PYFORMLANG = "from pyformlang.cfg import CFG; assert CFG.from_text('S -> S S | a').contains('a' * 150)"


def seconds(command):
    started = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def mebibytes(command):
    # A child of this interpreter would start with the interpreter's peak, so GNU time starts it instead.
    run = subprocess.run(["/usr/bin/time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
    return int(run.stderr.split()[-1]) / 1024


def solve(*arguments):
    return [DOTTO, "solve", *map(str, arguments)]


def races(arguments):
    bison = ["bison", "-fsyntax-only"]
    for file in arguments.lalr:
        yield f"`lalr {file.name} --summary`", solve("lalr", file, "--summary"), [*bison, file]
    for file in arguments.lr1:
        yield f"`lr1 {file.name} --summary`", solve("lr1", file, "--summary"), [*bison, "-Dlr.type=canonical-lr", file]
    for file in arguments.explain:
        yield f"`lalr {file.name} --explain`", solve("lalr", file, "--explain"), [*bison, "-Wcounterexamples", file]
    yield (
        "`minimize --summary`, 65,536 states",
        solve("minimize", "--summary", "-e", "(a|b)*a" + "(a|b)" * 15),
        ["foma", "-q", "-e", "regex [a|b]* a [a|b]^15;", "-s"],
    )
    yield (
        "`cyk --summary`, 150 symbols",
        solve("cyk", "--summary", "-e", "S -> SS | a", "--word", "a" * 150),
        [sys.executable, "-c", PYFORMLANG],
    )


def growing(folder, size):
    """The jobs at a size of 1 or 10."""

    def file(name, lines):
        (folder / name).write_text("\n".join(lines))
        return folder / name

    kinds, states = 200 * size, 10_000 * size
    grammar = file("grammar", [f"stm -> open{kind} expr close{kind}" for kind in range(kinds)] + ["expr -> expr + id | id"])
    yield f"`lalr --summary`, {kinds:,} kinds of statement", solve("lalr", grammar, "--summary")
    moves = [f"{state} -a-> {(state + 1) % states}\n{state} -b-> {state * 7 % states}" for state in range(states)]
    yield f"`minimize --summary`, {states:,} states", solve("minimize", file("dfa", ["start: 0", "accept: 0", *moves]), "--summary")
    word = "n" + "+n" * (1_000 * size)
    yield f"`slr --steps`, a word of {len(word):,}", solve("slr", "-e", "E -> E + n | n", "--word", word, "--steps")
    word = "aabb" * 25 * size
    brackets = "S -> SS | AB | AC\nC -> SB\nA -> a\nB -> b"
    yield f"`cyk --summary`, a word of {len(word):,}", solve("cyk", "-e", brackets, "--word", word, "--summary")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for job in ["lalr", "lr1", "explain"]:
        parser.add_argument(f"--{job}", type=Path, action="append", default=[], metavar="FILE", help="a yacc grammar for this race")
    parser.add_argument("--runs", type=int, default=15)
    arguments = parser.parse_args()

    print("| Job | dotto | Its memory | Peer | Ratio |\n| --- | --- | --- | --- | --- |")
    for name, own, peer in races(arguments):
        turns = [(seconds(own), seconds(peer)) for _ in range(arguments.runs)]
        ours, theirs = (statistics.median(times) for times in zip(*turns))
        print(f"| {name} | {ours * 1000:.0f} ms | {mebibytes(own):.0f} MiB | {theirs * 1000:,.0f} ms | {theirs / ours:.1f}× |", flush=True)

    print("\n| Job | Time | Memory |\n| --- | --- | --- |")
    with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
        for pair in zip(growing(Path(small), 1), growing(Path(large), 10)):
            for name, own in pair:
                median = statistics.median(seconds(own) for _ in range(arguments.runs))
                print(f"| {name} | {median * 1000:,.0f} ms | {mebibytes(own):.0f} MiB |", flush=True)


if __name__ == "__main__":
    main()
