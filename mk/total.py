"""Prints the closing total of `make test`.

Usage: total.py PASSED RESULTS SUITE...

A suite that passed has left a file of its name in PASSED. If test-NAME has left RESULTS/NAME.xml, each of its
cases counts. Any other suite counts as one test, and so does one that broke down without a failing case.
"""

import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def verdict(case: ElementTree.Element) -> str:
    tags = {child.tag for child in case}
    return "failed" if tags & {"failure", "error"} else "skipped" if "skipped" in tags else "passed"


def count(suite: str, passed: Path, results: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    try:
        if suite.startswith("test-"):
            report = ElementTree.parse(results / f"{suite.removeprefix('test-')}.xml")
            counts.update(map(verdict, report.iter("testcase")))
    except (FileNotFoundError, ElementTree.ParseError):
        pass
    if not (passed / suite).exists():
        counts["failed"] = max(counts["failed"], 1)
    return counts or Counter(passed=1)


def main(passed: str, results: str, *suites: str) -> bool:
    total: Counter[str] = Counter()
    for suite in suites:
        counts = count(suite, Path(passed), Path(results))
        if counts["failed"]:
            print(f"FAILED: make {suite}")
        total += counts
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return total["failed"] == 0


if __name__ == "__main__":
    sys.exit(0 if main(*sys.argv[1:]) else 1)
