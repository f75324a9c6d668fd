#!/usr/bin/env python3
"""Times `dotto attributes` on words of 10,000 and 100,000 tokens, and prints rows for docs/performance.md."""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

SYNTHESISED = """E -> E1 + T { E.v = E1.v + T.v } | T { E.v = T.v }
T -> num { T.v = num.lexval }
"""
INHERITED = """E -> num R { R.i = num.lexval; E.v = R.s }
R -> + num R1 { R1.i = R.i + num.lexval; R.s = R1.s } | ε { R.s = R.i }
"""
TEXTS = """E -> E1 + num { E.v = E1.v || num.lexval } | num { E.v = '' || num.lexval }
"""
# Each definition, with its value on a sum of so many ones.
DEFINITIONS = {
    "synthesised": (SYNTHESISED, str),
    "inherited": (INHERITED, str),
    "joined texts": (TEXTS, lambda ones: "1" * ones),
}


def seconds(dotto, rules, ones, expected):
    word = "+".join("1" * ones)
    command = [dotto, "solve", "attributes", rules, "--word", word, "--format", "json"]
    start = time.perf_counter()
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    elapsed = time.perf_counter() - start
    if json.loads(output)["values"]["v"] != expected:
        raise SystemExit(f"wrong value for {rules}")
    return elapsed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dotto", nargs="?", default="target/release/dotto")
    dotto = parser.parse_args().dotto
    with tempfile.TemporaryDirectory() as folder:
        rules = Path(folder) / "rules.txt"
        for name, (text, value) in DEFINITIONS.items():
            rules.write_text(text, encoding="utf-8")
            for ones in [5_001, 50_001]:
                times = [seconds(dotto, rules, ones, value(ones)) for _ in range(5)]
                print(f"| {name} | {2 * ones - 1:,} tokens | {statistics.median(times) * 1000:.0f} ms |")


if __name__ == "__main__":
    main()
