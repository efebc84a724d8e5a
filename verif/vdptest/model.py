"""Carries out a case's steps on the C model, much as the Z80 will, and notes what they see."""

import ctypes
from collections.abc import Iterable
from pathlib import Path

from corpus import steps
from corpus.chip import CE, IN_VR, LINE_CLOCKS, NT, T_STATE

POLL_T_STATES = 57  # of `poll` in timer.asm
ACCESS_CLOCKS = 60 * T_STATE  # about the interpreter's pace
MOST_POLLS = 4000
VRAM_BYTES = 0x30000


def load(path: Path) -> ctypes.CDLL:
    library = ctypes.CDLL(str(path.resolve()))
    library.v9938_create.restype = library.v9938_vram.restype = ctypes.c_void_p
    library.v9938_read.restype = library.v9938_peek_status.restype = ctypes.c_uint8
    library.v9938_interrupt.restype = ctypes.c_bool
    return library


def is_observed(step: steps.Step) -> bool:
    if isinstance(step, steps.Read):
        return step.mask != 0
    return isinstance(step, (steps.Interrupt, steps.TimeCommand, steps.TimeField))


class Model:
    def __init__(self, library: ctypes.CDLL, v9958: bool, pal: bool, kilobytes: int = 128) -> None:
        self.library, self.nt = library, NT * pal
        self.vdp = ctypes.c_void_p(library.v9938_create(v9958, kilobytes))

    def __del__(self) -> None:
        self.library.v9938_destroy(self.vdp)

    def fill_vram(self, data: bytes) -> None:
        ctypes.memmove(self.library.v9938_vram(self.vdp), data, min(len(data), VRAM_BYTES))

    def run(self, clocks: int) -> None:
        self.library.v9938_run(self.vdp, ctypes.c_uint64(clocks))

    def write(self, port: int, data: Iterable[int], clocks: int = ACCESS_CLOCKS) -> None:
        for byte in data:
            self.library.v9938_write(self.vdp, port, byte)
            self.run(clocks)

    def polls_until(self, bit: int, level: bool, clocks: int = POLL_T_STATES * T_STATE) -> int:
        polls = 0
        while polls < MOST_POLLS and bool(self.library.v9938_peek_status(self.vdp, 2) & bit) != level:
            self.run(clocks)
            polls += 1
        return polls

    def observe(self, step: steps.Step) -> int:
        if isinstance(step, steps.Read):
            value: int = self.library.v9938_read(self.vdp, step.port)
            self.run(ACCESS_CLOCKS)
            return value & step.mask
        if isinstance(step, steps.TimeCommand):
            self.write(1, [step.code, 0x80 | 46], POLL_T_STATES * T_STATE)
            return self.polls_until(CE, False)
        if isinstance(step, steps.TimeField):
            self.polls_until(IN_VR, True)
            self.polls_until(IN_VR, False)
            return self.polls_until(IN_VR, True) + (self.polls_until(IN_VR, False) if step.whole else 0)
        return int(self.library.v9938_interrupt(self.vdp))

    def carry_out(self, all_steps: Iterable[steps.Step]) -> list[int]:
        """Returns a value for each step that is observed."""
        seen = []
        for step in all_steps:
            if is_observed(step):
                seen.append(self.observe(step))
            elif isinstance(step, steps.Read):
                self.observe(step)
            elif isinstance(step, steps.Register):
                self.write(1, [step.value | self.nt * (step.number == 9), 0x80 | step.number])
            elif isinstance(step, steps.Address):
                self.write(1, step.as_bytes())
            elif isinstance(step, steps.Write):
                self.write(step.port, step.data)
            elif isinstance(step, steps.Burst):
                self.write(0, [step.value] * step.count, step.t_states * T_STATE)
                self.run(ACCESS_CLOCKS)
            elif isinstance(step, steps.Await):
                self.polls_until(step.bit, step.level, LINE_CLOCKS)
            elif isinstance(step, steps.Lines):
                self.run(step.count * LINE_CLOCKS)
        return seen
