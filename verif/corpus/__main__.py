"""Writes every case as a trace, and cases.tsv, which lists them."""

import argparse
import textwrap
from pathlib import Path

from .case import Case
from .cases import CASES
from .trace import Trace

COLUMNS = ("name", "chips", "set", "kind", "picture", "evidence", "rule", "topic")


def trace_of(case: Case) -> str:
    heading = [f"# {line}" for line in (*textwrap.wrap(case.rule, 108), f"Evidence: {case.evidence}.")]
    if case.chips == "v9958":
        heading += ["version 3", "chip v9958"]
    trace = Trace()
    trace.add_all(case.program.steps)
    return "\n".join(heading) + "\n" + trace.ended()


def row_of(case: Case) -> tuple[str, ...]:
    return (
        case.name,
        case.chips,
        "quick" if case.quick else "full",
        "timing" if case.timing else "rule",
        "yes" if case.has_picture else "no",
        case.evidence,
        case.rule,
        case.topic.replace("_", " "),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    for case in CASES:
        (folder / f"{case.name}.vdp").write_text(trace_of(case))
    rows = [COLUMNS, *map(row_of, CASES)]
    (folder / "cases.tsv").write_text("".join("\t".join(row) + "\n" for row in rows))


main()
