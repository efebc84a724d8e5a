"""Picks the cases that a Z80 can run, and asks the C model what each should see."""

import copy
import ctypes
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from corpus import steps
from corpus.case import CHOICE, EMULATOR, Case
from corpus.cases import CASES
from corpus.chip import STOP, VR
from corpus.program import Program

from .model import Model, is_observed

KINDS = CHECK, QUESTION, PICTURE = "check", "question", "picture"

# What a machine is. An item holds the bits of the machines that skip it.
V9938, V9958, AT_60_HZ, AT_50_HZ, ONLY_64_KB, OTHER_CPU = (1 << bit for bit in range(6))

DEFAULT_PALETTE = "000 000 611 733 117 327 151 627 171 373 661 664 411 265 555 777"


@dataclass(frozen=True)
class Item:
    case: Case
    kind: str
    skipped_on: int
    steps: Sequence[steps.Step]
    ours: Sequence[int]  # a value for each step that is observed


def prologue() -> Program:
    """Leaves the chip as a case expects it, whatever the last one has done."""
    p = Program("prologue")
    p.register(46, STOP.code)
    for number in (25, 26, 27, 1, 0, *range(2, 15), *range(16, 20), 23, *range(32, 46)):
        p.register(number, VR if number == 8 else 0)
    p.discard(1, 5, 7, 9, 0)
    return p


def upper_bank_test() -> Program:
    """The write in between shows up a mirror, and changes what floats on the bus."""
    p = Program("upper bank")
    p.poke(0x10000, [0x5A, 0xA5])
    p.poke(0x00000, [0x00, 0x00])
    p.expect(0x10000, [0x5A, 0xA5])
    return p


def default_palette() -> Program:
    p = Program("palette")
    for index, levels in enumerate(DEFAULT_PALETTE.split()):
        green, red, blue = map(int, levels)
        p.colour(index, red, green, blue)
    return p


def with_read_back(case: Case) -> Program:
    """A trace leaves its VRAM to be compared at the end. A Z80 has to read it."""
    p = copy.copy(case.program)
    p.steps = list(p.steps)
    for address, count in p.canvases:
        p.expect(address, [None] * count)
    return p


def suits_a_z80(case: Case, p: Program) -> bool:
    needs_exact_clocks = any(isinstance(step, (steps.At, steps.After)) for step in p.steps)
    return not (case.trace_only or case.has_picture or needs_exact_clocks) and any(map(is_observed, p.steps))


def items_of(case: Case, library: ctypes.CDLL) -> Iterator[Item]:
    """One item, or more if our values depend on the chip or the rate."""
    p = with_read_back(case)
    skipped_on = {"v9938": V9958, "v9958": V9938}.get(case.chips, 0)
    skipped_on |= ONLY_64_KB * p.uses_upper_bank | OTHER_CPU * case.timing
    if case.looks:
        yield Item(case, PICTURE, skipped_on, p.steps, [])
    elif suits_a_z80(case, p):
        chips, rates = [chip for chip in (V9938, V9958) if not chip & skipped_on], (AT_60_HZ, AT_50_HZ)
        all_steps = [*prologue().steps, *p.steps]
        ours = {
            (chip, rate): Model(library, chip == V9958, rate == AT_50_HZ).carry_out(all_steps)
            for chip in chips
            for rate in rates
        }
        chip_matters = any(ours[chips[0], rate] != ours[chips[-1], rate] for rate in rates)
        rate_matters = any(ours[chip, AT_60_HZ] != ours[chip, AT_50_HZ] for chip in chips)
        kind = QUESTION if case.evidence in (EMULATOR, CHOICE) else CHECK
        for chip in chips if chip_matters else chips[:1]:
            for rate in rates if rate_matters else rates[:1]:
                others = chip_matters * (chip ^ (V9938 | V9958)) | rate_matters * (rate ^ sum(rates))
                yield Item(case, kind, skipped_on | others, p.steps, ours[chip, rate])


def all_items(library: ctypes.CDLL) -> list[Item]:
    """The checks come first, so that their failures are first in the code."""
    items = [item for case in CASES for item in items_of(case, library)]
    return sorted(items, key=lambda item: KINDS.index(item.kind))


def timings_of(items: Sequence[Item]) -> list[str]:
    """The names of the stopwatch's items, in the order in which the code holds their counts."""
    timed = (steps.TimeCommand, steps.TimeField)
    return list({item.case.name: 0 for item in items for step in item.steps if isinstance(step, timed)})
