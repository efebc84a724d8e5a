"""What a chip tells of itself: the structs and enums of v9938.h, as Python's."""

from __future__ import annotations

from dataclasses import dataclass, fields
from enum import IntEnum
from functools import lru_cache
from typing import Any

from ._model import lib


class Mode(IntEnum):
    GRAPHIC1 = lib.V9938_GRAPHIC1
    GRAPHIC2 = lib.V9938_GRAPHIC2
    GRAPHIC3 = lib.V9938_GRAPHIC3
    MULTICOLOUR = lib.V9938_MULTICOLOUR
    GRAPHIC4 = lib.V9938_GRAPHIC4
    GRAPHIC5 = lib.V9938_GRAPHIC5
    GRAPHIC6 = lib.V9938_GRAPHIC6
    GRAPHIC7 = lib.V9938_GRAPHIC7
    TEXT1 = lib.V9938_TEXT1
    TEXT2 = lib.V9938_TEXT2
    UNDEFINED = lib.V9938_UNDEFINED_MODE


class Owner(IntEnum):
    """Whom a DRAM cycle serves. The Verilog port vram_owner has the same codes."""

    NONE = lib.V9938_OWNER_NONE
    DISPLAY = lib.V9938_OWNER_DISPLAY
    SPRITES = lib.V9938_OWNER_SPRITES
    REFRESH = lib.V9938_OWNER_REFRESH
    CPU = lib.V9938_OWNER_CPU
    COMMAND = lib.V9938_OWNER_COMMAND
    DUMMY = lib.V9938_OWNER_DUMMY


class EventKind(IntEnum):
    """The last four are a program's faults. Later versions may add kinds."""

    INTERRUPT = lib.V9938_EVENT_INTERRUPT
    COMMAND_START = lib.V9938_EVENT_COMMAND_START
    COMMAND_END = lib.V9938_EVENT_COMMAND_END
    LOST_ACCESS = lib.V9938_EVENT_LOST_ACCESS
    SPOILT_WRITE = lib.V9938_EVENT_SPOILT_WRITE
    OVERRUN_COMMAND = lib.V9938_EVENT_OVERRUN_COMMAND
    LOST_FLAG = lib.V9938_EVENT_LOST_FLAG


@dataclass(frozen=True)
class Event:
    clock: int  # the first on which the change shows
    kind: EventKind
    value: int
    address: int  # of a lost access or a spoilt write: the first byte of VRAM that goes wrong


@dataclass(frozen=True)
class Probe:
    """What a debugger wants to know, as of the clock that runs next."""

    clocks: int  # since power-on
    fields: int  # times that `line` has returned to 0
    lost_accesses: int
    spoilt_writes: int
    overrun_commands: int
    line: int  # 0 is the first line of vertical sync
    clock: int  # within the line
    picture_line: int  # 0 is the first line of the picture; negative above it
    mode: Mode
    interleaved: bool
    owner: Owner  # of the latest DRAM cycle
    command: int  # the high nibble of R#46 while CE is set, otherwise 0


@dataclass  # a frozen one takes several times as long to make, and there is one for every tick
class Pins:
    """The levels of the outputs during one clock, named as the ports of v9938_pins and v9958_pins."""

    # In the order of the V9938_OUT_* bits.
    ras_n: int
    cas0_n: int
    cas1_n: int
    casx_n: int
    rw: int
    rd_oe: int
    vds_n: int
    cd_oe: int
    int_n: int
    hsync_n: int
    vsync_n: int
    csync_n: int
    hsync_pin: int
    blank: int
    bleo_blank: int
    field: int
    pixel_en: int
    ys_n: int
    cbdr: int
    cpuclk: int
    dhclk_n: int
    dlclk_n_out: int
    dlclk_oe: int
    wait_n: int

    cd_out: int
    ad: int
    rd_out: int
    c_out: int
    red: int
    green: int
    blue: int
    video: int


@lru_cache(maxsize=4096)
def _levels(high: int) -> tuple[int, ...]:
    high ^= lib.V9938_OUT_WAIT
    return tuple(high >> bit & 1 for bit in range(lib.V9938_OUT_WAIT.bit_length()))


def pins_of(out: Any) -> Pins:
    buses = out.cd, out.ad, out.rd, out.c, out.red, out.green, out.blue, out.video
    return Pins(*_levels(out.high) + buses)


def probe_of(probe: Any) -> Probe:
    members = {member.name: getattr(probe, member.name) for member in fields(Probe)}
    members.update(mode=Mode(probe.mode), owner=Owner(probe.owner))
    return Probe(**members)


def event_of(event: Any) -> Event:
    return Event(event.clock, EventKind(event.kind), event.value, event.address)
