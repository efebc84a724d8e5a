"""Gives each step its clock, and writes it as a line of a trace."""

from collections.abc import Iterable
from typing import Optional

from . import steps
from .chip import CE, IL, IN_VR, LINE_CLOCKS, LN, NT, ODD_FIELD, T_STATE
from .program import REGISTER_GAP, VRAM_GAP

START = 240  # `vdpsim check` also plays each trace a little early
TOP_LINE_LATCH = 7  # with any R#18, the top of the picture is decided on this line or a later one
DURATION_TOLERANCE = 0.02


class Trace:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.now = START  # of the last event
        self.ready = START  # nothing more may come before this
        self.exactly: Optional[int] = None
        self.last_at: Optional[int] = None
        self.r9 = self.r18 = 0
        self.field, self.field_start, self.top = 0, 0, self.top_line()
        self.shown_until = 0

    # --- The raster ---

    def top_line(self) -> int:
        raised = ((self.r18 >> 4) ^ 8) - 8
        return (69 if self.r9 & NT else 42) - (10 if self.r9 & LN else 0) - raised

    def picture_lines(self) -> int:
        return 212 if self.r9 & LN else 192

    def field_clocks(self) -> int:
        odd = self.field % 2
        lines = 313 - (odd and bool(self.r9 & IL)) if self.r9 & NT else 262 + (not odd and bool(self.r9 & IL))
        return lines * LINE_CLOCKS

    def wait_until(self, clock: int) -> None:
        self.ready = max(self.ready, clock)
        while self.ready >= self.field_start + self.field_clocks():
            self.field_start += self.field_clocks()
            self.field, self.top = self.field + 1, self.top_line()

    def next_field(self) -> None:
        self.wait_until(self.field_start + self.field_clocks())

    def clock_of(self, line: int, clock: int = 0) -> int:
        return self.field_start + (self.top + line) * LINE_CLOCKS + clock

    def next_time(self, line: int, clock: int) -> int:
        if self.clock_of(line, clock) < self.ready:
            self.next_field()
        return self.clock_of(line, clock)

    def await_vr(self, level: bool) -> None:
        falls, rises = (-1, 400), (self.picture_lines(), 400)
        if level == (self.clock_of(*falls) <= self.ready < self.clock_of(*rises)):
            self.wait_until(self.next_time(*(rises if level else falls)))

    # --- Lines ---

    def line(self, time: str, words: str, comment: str = "") -> None:
        text = f"{time:<8} {words}"
        self.lines.append(f"{text:<26} # {comment}" if comment else text)

    def event(self, words: str, comment: str = "", gap: int = REGISTER_GAP, lead: int = 0) -> None:
        """`lead` is how long before the step's last access this one comes."""
        clock = max(self.now + gap, self.ready)
        if self.exactly is not None or self.last_at is not None:
            clock = self.exactly or (self.last_at or 0) - lead
        relative = self.lines and clock - self.now < LINE_CLOCKS
        self.line(f"+{clock - self.now}" if relative else str(clock), words, comment)
        self.now, self.exactly, self.last_at = clock, None, None
        self.wait_until(clock)

    def write(self, port: int, data: bytes, gap: int, comment: str = "") -> None:
        first_gap = max(gap, self.ready - self.now)
        if (
            self.exactly
            or self.last_at
            or first_gap > VRAM_GAP
            or (first_gap > gap and len(data) > 2)
            or not self.lines
        ):
            self.event(f"w {port} {data[0]:02x}", comment, gap, lead=gap * (len(data) - 1))
            data, comment = data[1:], ""
        else:
            gap = first_gap
        for start in range(0, len(data), 32):
            self.line(f"+{gap}", f"w {port} {data[start:start + 32].hex(' ')}", "" if start else comment)
        self.now += gap * len(data)
        self.wait_until(self.now + (VRAM_GAP if port == 0 else 0))

    def read(self, step: steps.Read) -> None:
        mask = "" if step.mask == 0xFF else f"/{step.mask:02x}"
        value = "" if step.value is None else f" {step.value & step.mask:02x}{mask}"
        self.event(f"r {step.port}{value}", step.what, REGISTER_GAP if step.port else VRAM_GAP)
        self.wait_until(self.now + (0 if step.port else VRAM_GAP))

    def register(self, step: steps.Register) -> None:
        self.write(1, bytes([step.value, 0x80 | step.number]), REGISTER_GAP, f"R#{step.number}")
        if step.number == 9:
            self.r9 = step.value
        elif step.number == 18:
            self.r18 = step.value
        if self.now < self.field_start + TOP_LINE_LATCH * LINE_CLOCKS:
            self.top = self.top_line()

    # --- Waits ---

    def wait_for(self, step: steps.Await) -> None:
        if step.bit == IN_VR:
            self.await_vr(step.level)
        elif step.bit == ODD_FIELD:
            while self.field % 2 != step.level:
                self.next_field()
            self.wait_until(self.clock_of(0))
        else:
            self.wait_until(self.now + step.clocks)
            if step.bit == CE:
                self.command_ended()

    def command_ended(self) -> None:
        self.read(steps.Read(1, "S#2: the command has ended", 0, CE))

    def time_bit(self, bit: int, level: bool, start: int, clocks: int) -> None:
        """The bit keeps this level for so many clocks."""
        for share, value in (1 - DURATION_TOLERANCE, level), (1 + DURATION_TOLERANCE, not level):
            self.wait_until(start + round(clocks * share))
            self.read(steps.Read(1, "S#2", bit * value, bit))

    def time_command(self, step: steps.TimeCommand) -> None:
        self.register(steps.Register(46, step.code))
        self.time_bit(CE, True, self.now, step.lines * LINE_CLOCKS)

    def time_field(self, step: steps.TimeField) -> None:
        clocks = self.field_clocks() if step.whole else (self.picture_lines() + 1) * LINE_CLOCKS
        self.time_bit(IN_VR, step.whole, self.next_time(-1, 134), clocks)

    def add(self, step: steps.Step) -> None:
        if isinstance(step, steps.Note):
            self.lines += ["", f"# {step.text}"]
        elif isinstance(step, steps.Register):
            self.register(step)
        elif isinstance(step, steps.Address):
            comment = f"{'write' if step.write else 'read'} at {step.low_bits:04x}"
            self.write(1, step.as_bytes(), REGISTER_GAP, comment)
            self.wait_until(self.now + (0 if step.write else VRAM_GAP))
        elif isinstance(step, steps.Write):
            self.write(step.port, step.data, step.gap)
        elif isinstance(step, steps.Burst):
            self.write(0, bytes([step.value] * step.count), step.t_states * T_STATE)
        elif isinstance(step, steps.Read):
            self.read(step)
        elif isinstance(step, steps.Interrupt):
            self.event(f"int {int(not step.pending)}", gap=VRAM_GAP)
        elif isinstance(step, steps.Await):
            self.wait_for(step)
        elif isinstance(step, steps.Lines):
            self.wait_until(self.ready + step.count * LINE_CLOCKS)
        elif isinstance(step, steps.TimeCommand):
            self.time_command(step)
        elif isinstance(step, steps.TimeField):
            self.time_field(step)
        elif isinstance(step, steps.Show):
            if self.ready > self.field_start + TOP_LINE_LATCH * LINE_CLOCKS:
                self.next_field()
            self.shown_until = self.field_start + self.field_clocks()
        elif isinstance(step, steps.At):
            self.last_at = self.next_time(step.line, step.clock)
        else:
            self.exactly = self.now + step.clocks

    def add_all(self, all_steps: Iterable[steps.Step]) -> None:
        for step in all_steps:
            self.add(step)

    def ended(self) -> str:
        self.line(str(max(self.ready, self.shown_until) + LINE_CLOCKS), "end")
        return "\n".join(self.lines) + "\n"
