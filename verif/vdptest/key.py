"""The table from which `vdpsim decode` explains a code.

Its first row has the edition, and the number of timings. Then each item has a row: its name, its kind, the
machines that skip it, its evidence and its rule. The further columns are what it looks at, in order:
"read MASK OURS WHAT", "wait MASK OURS S#2", "int 1 OURS /INT" or "time SLOT OURS length", with decimal
numbers. A picture has its two descriptions there.
"""

import binascii
from collections.abc import Iterator, Sequence

from corpus import steps

from .items import Item, timings_of
from .model import is_observed


def observations(item: Item, timings: list[str]) -> Iterator[str]:
    ours = iter(item.ours)
    for step in item.steps:
        if isinstance(step, steps.Await):
            yield f"wait {step.bit} {step.bit * step.level} S#2"
        elif isinstance(step, steps.Interrupt):
            yield f"int 1 {next(ours)} /INT"
        elif isinstance(step, steps.Read) and is_observed(step):
            yield f"read {step.mask} {next(ours)} {step.what}"
        elif is_observed(step):
            yield f"time {timings.index(item.case.name)} {next(ours)} length"


def rows_of(items: Sequence[Item]) -> Iterator[list[str]]:
    timings = timings_of(items)
    for item in items:
        case = item.case
        last = case.looks or observations(item, timings)
        yield [case.name, item.kind, str(item.skipped_on), case.evidence, case.rule, *last]


def edition_of(items: Sequence[Item]) -> int:
    """It changes whenever a code would mean something else, but not with the wording of a rule.

    `vdpsim decode` works it out again, and so notices a table that has been cut short or edited.
    """
    columns = "".join(f"{column}\t" for row in rows_of(items) for column in row[:3] + row[5:])
    return binascii.crc_hqx(columns.encode(), len(timings_of(items)))


def key_of(items: Sequence[Item]) -> str:
    rows = [[str(edition_of(items)), str(len(timings_of(items)))], *rows_of(items)]
    return "".join("\t".join(row) + "\n" for row in rows)
