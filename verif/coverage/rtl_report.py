"""Adds up Verilator's coverage files, lists what was not reached, and holds the RTL to its thresholds."""

import argparse
import re
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

THRESHOLDS = {"line": 100, "toggle": 95}

# Power-on changes a bit at most twice: to its random value, and to that of the reset.
POWER_ON_TOGGLES = 2


class Point(NamedTuple):
    kind: str
    file: str
    line: int
    column: int
    name: str


def point_of(key: str) -> Point:
    fields = dict(re.findall("\x01([^\x02]*)\x02([^\x01]*)", key))
    kind = "toggle" if "toggle" in fields.get("page", "") else "line"
    return Point(kind, fields["f"], int(fields["l"]), int(fields["n"]), fields["o"])


def read_points(folder: Path) -> dict[Point, bool]:
    """Whether each point in rtl/ was reached. A bit must have gone both ways within one run."""
    most: dict[str, int] = {}
    for path in folder.iterdir():
        for key, count in re.findall(r"^C '(.*)' (\d+)$", path.read_text(), re.MULTILINE):
            most[key] = max(most.get(key, 0), int(count))
    reached: dict[Point, bool] = {}
    for key, count in most.items():
        point = point_of(key)
        if point.file.startswith("rtl/"):
            enough = POWER_ON_TOGGLES + 2 if point.kind == "toggle" else 1
            reached[point] = reached.get(point, False) or count >= enough
    return reached


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--missed", type=Path, required=True, help="gets every point that was not reached")
    arguments = parser.parse_args()

    reached = read_points(arguments.folder)
    missed = sorted(point for point in reached if not reached[point])
    lines = [f"{point.file}:{point.line}: {point.kind} not reached: {point.name}\n" for point in missed]
    arguments.missed.write_text("".join(lines))
    sys.stdout.writelines(line for line, point in zip(lines, missed) if point.kind == "line")

    totals, misses = Counter(point.kind for point in reached), Counter(point.kind for point in missed)
    enough = True
    for kind, threshold in THRESHOLDS.items():
        hits = totals[kind] - misses[kind]
        share = 100 * hits / max(totals[kind], 1)
        print(f"RTL {kind} coverage: {share:.1f}% ({hits} of {totals[kind]}); {threshold}% is needed")
        enough &= share >= threshold
    sys.exit(not enough)


if __name__ == "__main__":
    main()
