#!/usr/bin/env python3
"""Prints the figures of `make synth` from yosys's statistics and nextpnr's reports."""

import argparse
import json
import re
import statistics
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

# The cells that make up each column, and what one of them counts for.
FAMILIES: dict[str, dict[str, dict[str, int]]] = {
    "ice40": {
        "LUT4": {"SB_LUT4": 1},
        "carry": {"SB_CARRY": 1},
        "FF": {"SB_DFF.*": 1},
        "BRAM": {"SB_RAM40_4K.*": 1},
    },
    "ecp5": {
        "LUT4": {"LUT4": 1, "CCU2C": 2},
        "LUTRAM": {"TRELLIS_DPR16X4": 1},
        "FF": {"TRELLIS_FF": 1},
        "BRAM": {"DP16KD|PDPW16KD": 1},
    },
    "gowin": {
        "LUT4": {"LUT[1-4]|ALU": 1},
        "LUTRAM": {"RAM16S.*": 1},
        "FF": {"DFF.*": 1},
        "BRAM": {"(SP|SDP|DP)(X9)?B?": 1},
    },
}
# ESE-VDP is the smallest open V9938 core; the frequency is the fastest one's.
PEER_SIZE = {"LUT4": 2594, "FF": 1378, "BRAM": 8}
PEER_MHZ = 27.8

Cells = Counter[str]


def read_modules(path: Path) -> dict[str, Cells]:
    """The cells of each module in the text of yosys's `stat`, old layout or new."""
    modules: dict[str, Cells] = {}
    cells: Cells = Counter()
    for line in path.read_text().splitlines():
        if heading := re.fullmatch(r"=== (.*) ===", line):
            if heading[1] == "design hierarchy":
                break
            cells = modules[heading[1]] = Counter()
        elif old := re.fullmatch(r"\s+(\S+)\s+(\d+)", line):
            cells[old[1]] += int(old[2])
        elif new := re.fullmatch(r"\s+(\d+)\s+(\S+)", line):
            cells[new[2]] += int(new[1])
    return modules


def by_unit(modules: dict[str, Cells], chip: str) -> dict[str, Cells]:
    """Each module's own cells, summed over its instances, under the name in its source."""
    units: dict[str, Cells] = {}

    def visit(module: str) -> None:
        name = re.search(r"v9938\w*", module)
        units.setdefault(name[0] if name else module, Counter()).update(modules[module])
        for child in modules[module].keys() & modules.keys():
            for _ in range(modules[module][child]):
                visit(child)

    visit(chip)
    return units


def columns(family: str, cells: Cells) -> dict[str, int]:
    return {
        column: sum(
            count * weight
            for pattern, weight in weights.items()
            for cell, count in cells.items()
            if re.fullmatch(pattern, cell)
        )
        for column, weights in FAMILIES[family].items()
    }


def print_row(name: str, groups: Iterable[Iterable[object]]) -> None:
    print(f"{name:28}" + "    ".join("".join(f"{value!s:>7}" for value in group) for group in groups))


def print_sizes(directory: Path, chip: str, family: str, options: list[str]) -> dict[str, int]:
    """Prints one family's table, and returns the totals of the first of the options."""
    units = [by_unit(read_modules(directory / f"{family}-{parts}-units.stat"), chip) for parts in options]
    totals = [
        columns(family, read_modules(directory / f"{family}-{parts}-flat.stat")[chip]) for parts in options
    ]
    print_row(f"\n{chip} on {family}", [[f"{'optional parts ' + parts:>29}"] for parts in options])
    print_row("unit, synthesized apart", [list(FAMILIES[family]) for _ in options])
    for name in sorted(set().union(*units)):
        print_row(name, [list(columns(family, unit.get(name, Counter())).values()) for unit in units])
    print_row("whole core, flattened", [list(total.values()) for total in totals])
    return totals[0]


def print_critical_path(log: Path) -> None:
    """The named signals along the longest path, with the time at which each arrives."""
    path = log.read_text().rpartition("Critical path report for clock")[2].partition("ns routing")[0]
    print(f"\nLongest path (all of it is in {log}):")
    for time, net in re.findall(r"^Info: +\S+ +(\S+) +Net (\S+)", path, re.MULTILINE):
        print(f"{time:>6} ns  {net[:100]}")


def print_fmax(directory: Path, chip: str, seeds: list[str]) -> float:
    reports = {seed: json.loads((directory / f"fmax-{seed}.json").read_text()) for seed in seeds}
    mhz = {
        seed: min(clock["achieved"] for clock in report["fmax"].values()) for seed, report in reports.items()
    }
    median: float = statistics.median_low(mhz.values())
    print_critical_path(directory / f"fmax-{next(seed for seed in seeds if mhz[seed] == median)}.log")
    each = ", ".join(f"{value:.1f}" for value in mhz.values())
    print(f"\n{chip} on the iCE40UP5K, optional parts off: {median:.1f} MHz (the median of {each})")
    return median


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory", type=Path)
    parser.add_argument("--chip", choices=["v9938", "v9958"], default="v9938")
    parser.add_argument("--families", nargs="+", choices=FAMILIES, required=True)
    parser.add_argument("--options", nargs="+", choices=["off", "on"], required=True)
    parser.add_argument("--seeds", nargs="*", default=[])
    args = parser.parse_args()

    misses = []
    for family in args.families:
        size = print_sizes(args.directory, args.chip, family, sorted(args.options))
        if family == "ice40" and "off" in args.options:
            misses += [
                f"{size[column]} {column} is not below the smallest peer's {limit}"
                for column, limit in PEER_SIZE.items()
                if size[column] >= limit
            ]
    if args.seeds and (mhz := print_fmax(args.directory, args.chip, args.seeds)) <= PEER_MHZ:
        misses.append(f"{mhz:.1f} MHz is not above the fastest peer's {PEER_MHZ}")
    for miss in misses:
        print(f"synth: {args.chip}: {miss}", file=sys.stderr)
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
