#!/usr/bin/env python3
"""Fails unless nextpnr's report shows the expected clocks, each with 10% to spare."""

import argparse
import json
import math
import sys
from pathlib import Path

MARGIN = 1.10


def faults(clocks: dict[str, dict[str, float]], expected: list[float]) -> list[str]:
    def same(a: float, b: float) -> bool:
        return math.isclose(a, b, rel_tol=0.002)

    found = []
    for mhz in expected:
        if not any(same(mhz, clock["constraint"]) for clock in clocks.values()):
            found.append(f"no clock of {mhz:g} MHz was timed")
    for name, clock in clocks.items():
        if not any(same(mhz, clock["constraint"]) for mhz in expected):
            found.append(f"clock {name} was timed for {clock['constraint']:.2f} MHz, which the board lacks")
        elif clock["achieved"] < clock["constraint"] * MARGIN:
            found.append(f"clock {name} has less than 10% to spare; try another SEED=N")
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path)
    parser.add_argument("mhz", type=float, nargs="+")
    args = parser.parse_args()
    try:
        report = json.loads(args.report.read_text())
        clocks, cells = report["fmax"], report["utilization"]
    except (OSError, ValueError, KeyError) as error:
        parser.error(f"{args.report}: not a report of nextpnr: {error}")

    print(", ".join(f"{name} {use['used']}/{use['available']}" for name, use in cells.items() if use["used"]))
    for name, clock in clocks.items():
        spare = clock["achieved"] / clock["constraint"] - 1
        print(f"{name}: needs {clock['constraint']:.2f} MHz, reaches {clock['achieved']:.2f} ({spare:+.0%})")
    found = faults(clocks, args.mhz)
    for fault in found:
        print(f"{args.report}: {fault}", file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
