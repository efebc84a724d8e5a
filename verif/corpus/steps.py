"""What a case is made of. trace.py gives each step its clock, and vdptest carries it out on a Z80."""

from dataclasses import dataclass
from typing import Optional, Union


@dataclass(frozen=True)
class Note:
    text: str


@dataclass(frozen=True)
class Register:
    number: int
    value: int


@dataclass(frozen=True)
class Address:
    """The two bytes on port 1 that set A13 to A0."""

    low_bits: int
    write: bool

    def as_bytes(self) -> bytes:
        return (self.low_bits | self.write << 14).to_bytes(2, "little")


@dataclass(frozen=True)
class Write:
    port: int
    data: bytes
    gap: int  # clocks between the bytes, in a trace


@dataclass(frozen=True)
class Burst:
    """One byte, sent to port 0 again and again at exactly this distance."""

    value: int
    count: int
    t_states: int


@dataclass(frozen=True)
class Read:
    port: int
    what: str
    value: Optional[int]  # None leaves it to the model
    mask: int


@dataclass(frozen=True)
class Interrupt:
    """Looks at /INT."""

    pending: bool


@dataclass(frozen=True)
class Await:
    """Waits for a bit of S#2. `clocks` is enough for CE and TR; the raster's bits need no figure."""

    bit: int
    level: bool
    clocks: int = 0


@dataclass(frozen=True)
class Lines:
    count: int


@dataclass(frozen=True)
class TimeCommand:
    """Writes R#46, and times CE."""

    code: int
    lines: int


@dataclass(frozen=True)
class TimeField:
    """Times VR, from its fall to its rise or to its next fall."""

    whole: bool


@dataclass(frozen=True)
class Show:
    """Goes on to the field whose picture counts."""


@dataclass(frozen=True)
class At:
    """The last access of the next step comes at this place in the picture."""

    line: int
    clock: int


@dataclass(frozen=True)
class After:
    """The first access of the next step comes this long after the one before."""

    clocks: int


Step = Union[
    Note, Register, Address, Write, Burst, Read, Interrupt, Await, Lines, TimeCommand, TimeField,
    Show, At, After,
]  # fmt: skip
