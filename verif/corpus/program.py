"""The words in which a case says what it does to the chip."""

import random
import zlib
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Optional

from . import steps
from .chip import (
    BITMAP_MODES, BL, CE, COMMAND_REGISTERS, DIX, DIY, G1, IN_VR, LINE, SPD, SRCH, TR, VR, YMMM,
    Command, Mode,
)  # fmt: skip

# Clocks between accesses. Each leaves room for a core whose slots are not the chip's.
REGISTER_GAP, VRAM_GAP, BLANKED_GAP, TRANSFER_GAP = 72, 156, 108, 900
FLAG_MARGIN = 6  # lines: some cores set F a few lines late


def noise_from(state: int) -> Iterator[int]:
    """A 16-bit xorshift, which a Z80 can repeat. vdptest then needs no room for the bytes."""
    while True:
        state ^= state << 7 & 0xFFFF
        state ^= state >> 9
        state ^= state << 8 & 0xFFFF
        yield state >> 8


class Program:
    """Collects steps. It begins with every register at 0."""

    def __init__(self, name: str) -> None:
        self.steps: list[steps.Step] = []
        self.seed = zlib.crc32(name.encode()) & 0xFFFF | 1
        self.mode = G1
        self.registers = [0] * 64  # as last written
        self.canvases: list[tuple[int, int]] = []
        self.uses_upper_bank = False
        self._noise = noise_from(self.seed)
        self._random = random.Random(name)
        self._r14: Optional[int] = 0
        self._pointer = 0
        self._fields: dict[str, int] = dict.fromkeys(COMMAND_REGISTERS, 0)
        self._command_clocks = 0

    # --- Irregular data, which is the same on every run ---

    def noise(self, count: int) -> bytes:
        return bytes(islice(self._noise, count))

    def below(self, limit: int) -> int:
        return int(self._random.random() * limit)

    def shuffled(self, values: Iterable[int]) -> list[int]:
        return sorted(values, key=lambda _: self._random.random())

    # --- Ports and registers ---

    def note(self, text: str) -> None:
        self.steps.append(steps.Note(text))

    def write(self, port: int, *data: int) -> None:
        """Bytes as they are, for cases about the ports themselves."""
        blanked = self.mode in BITMAP_MODES and not self.registers[1] & BL
        gap = REGISTER_GAP if port else BLANKED_GAP if blanked else VRAM_GAP
        self.steps.append(steps.Write(port, bytes(data), gap))
        if port == 0:
            self._step_pointer(len(data))
        elif port != 2:
            self._r14 = None

    def read(self, port: int, value: Optional[int], mask: int = 0xFF, what: str = "") -> None:
        self.steps.append(steps.Read(port, what or f"port {port}", value, mask))
        if port == 0:
            self._step_pointer(1)

    def register(self, number: int, value: int) -> None:
        self.steps.append(steps.Register(number, value))
        self.registers[number] = value
        if number == 14:
            self._r14 = value
            self.uses_upper_bank |= bool(value & 4)
        elif number == 0:
            self.uses_upper_bank |= value & 0x0A == 0x0A

    def set_bits(self, number: int, bits: int) -> None:
        self.register(number, self.registers[number] | bits)

    def clear_bits(self, number: int, bits: int) -> None:
        self.register(number, self.registers[number] & ~bits)

    def select(self, number: int) -> None:
        if self.registers[15] != number:
            self.register(15, number)

    def status(self, number: int, value: int, mask: int = 0xFF) -> None:
        self.select(number)
        self.read(1, value, mask, f"S#{number}")

    def flag(self, number: int, bit: int, level: bool) -> None:
        self.status(number, bit * level, bit)

    def discard(self, *numbers: int) -> None:
        """Reads status registers only to clear their flags."""
        for number in numbers:
            self.status(number, 0, mask=0)

    def interrupt(self, pending: bool) -> None:
        self.steps.append(steps.Interrupt(pending))

    def mode_bits(self, mode: Mode) -> None:
        self.mode = mode
        self.register(0, self.registers[0] & ~0x0E | mode.r0)
        self.register(1, self.registers[1] & ~0x18 | mode.r1)

    def screen(self, mode: Mode, r8: int = VR | SPD) -> None:
        """Sets a mode, and waits until the chip has taken it."""
        self.note(mode.title)
        self.register(8, r8)
        self.mode_bits(mode)
        self.wait_lines(2)

    def colour(self, index: int, red: int, green: int, blue: int) -> None:
        self.register(16, index)
        self.write(2, red << 4 | blue, green)

    # --- VRAM ---

    def _step_pointer(self, count: int) -> None:
        self._pointer += count
        if self._pointer >= 0x4000:
            self._r14 = None

    def address(self, address: int, write: bool) -> None:
        if self._r14 != address >> 14:
            self.register(14, address >> 14)
        self.steps.append(steps.Address(address & 0x3FFF, write))
        self._pointer = address & 0x3FFF
        self._step_pointer(not write)

    def poke(self, address: int, data: Iterable[int]) -> None:
        self.address(address, write=True)
        self.write(0, *data)

    def expect(self, address: int, data: Iterable[Optional[int]]) -> None:
        self.address(address, write=False)
        for offset, value in enumerate(data):
            self.read(0, value, what=f"VRAM {address + offset:05X}")

    def pixel_address(self, x: int, y: int) -> int:
        return (y * self.mode.row_bytes + x // self.mode.pixels_a_byte) % 0x20000

    def canvas(self, x: int, y: int, width: int, height: int, fill: Optional[int] = None) -> None:
        """Fills a rectangle of pixels, with noise unless told otherwise. vdptest reads it back at the end."""
        count = width // self.mode.pixels_a_byte
        for row in range(y, y + height):
            self.poke(self.pixel_address(x, row), self.noise(count) if fill is None else [fill] * count)
            self.canvases.append((self.pixel_address(x, row), count))

    # --- Time ---

    def wait(self, bit: int, level: bool, clocks: int = 0) -> None:
        self.select(2)
        self.steps.append(steps.Await(bit, level, clocks))

    def wait_lines(self, count: int) -> None:
        """A Z80 is a few lines late, so a case that wants to run on one leaves a margin."""
        self.select(2)
        self.steps.append(steps.Lines(count))

    def picture_start(self) -> None:
        self.wait(IN_VR, True)
        self.wait(IN_VR, False)

    def picture_end(self) -> None:
        self.wait(IN_VR, False)
        self.wait(IN_VR, True)
        self.wait_lines(FLAG_MARGIN)

    def at(self, line: int, clock: int) -> None:
        self.steps.append(steps.At(line, clock))

    def after(self, clocks: int) -> None:
        self.steps.append(steps.After(clocks))

    def show(self) -> None:
        """Switches the picture on. The next field is the one that is judged."""
        self.set_bits(1, BL)
        self.steps.append(steps.Show())

    # --- Commands ---

    def load(self, **fields: int) -> None:
        """Writes these command registers, and no others."""
        for name, value in fields.items():
            number = COMMAND_REGISTERS[name]
            self.register(number, value & 0xFF)
            if number < 44:
                self.register(number + 1, value >> 8)
        self._fields |= fields

    def start(self, command: Command, op: int = 0, **fields: int) -> None:
        words = (
            f"{name}={value:#04x}" if name in ("clr", "arg") else f"{name}={value}"
            for name, value in fields.items()
        )
        self.note(" ".join((command.title, *words)))
        self.load(**fields)
        self.register(46, command.code | op)
        self._command_clocks = self._duration(command, fields)

    def finish(self) -> None:
        self.wait(CE, False, self._command_clocks)

    def run(self, command: Command, op: int = 0, **fields: int) -> None:
        self.start(command, op, **fields)
        self.finish()

    def send(self, data: Iterable[int]) -> None:
        for value in data:
            self.wait(TR, True, TRANSFER_GAP)
            self.register(44, value)

    def receive(self, pixels: Iterable[int]) -> None:
        for value in pixels:
            self.wait(TR, True, TRANSFER_GAP)
            self.status(7, value)

    def _duration(self, command: Command, given: dict[str, int]) -> int:
        """Clocks that are enough for the chip. Too few would fail the trace's own test of CE."""
        dx, nx, ny, arg = (self._fields[name] for name in ("dx", "nx", "ny", "arg"))
        x = self._fields["sx"] & 511 if command == SRCH else dx & 511
        room = x + 1 if arg & DIX else max(self.mode.width - x, 1)
        units = room if command in (SRCH, YMMM) else min(nx & 1023 or room, room)
        units = units // (self.mode.pixels_a_byte if command.moves_bytes else 1) or room
        rows = ny & 1023 or 1024
        if arg & DIY and "dy" in given:
            rows = min(rows, given["dy"] + 1)
        if command == LINE:
            units = (nx & 1023) + 1
        if command.code < 0x80 or not command.unit_clocks:
            rows = 1
        slower = 1 if self.mode in BITMAP_MODES and not self.registers[1] & BL else 2
        return TRANSFER_GAP + slower * rows * (units * command.unit_clocks + 90)
