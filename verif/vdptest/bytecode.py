"""Turns the items into the bytes that interpreter.asm carries out, and packs them for items.asm."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice

from corpus import steps
from corpus.chip import BURST_BYTES, IN_VR, LINE_CLOCKS, T_STATE
from corpus.program import Program, noise_from

from . import items as listing
from .items import KINDS, PICTURE, QUESTION, Item
from .key import edition_of
from .model import POLL_T_STATES

# In the order of `operations` in interpreter.asm. A byte below END writes the register of that number.
(
    END,
    ADDRESS,
    WRITE,
    NOISE,
    FILL,
    BURST,
    READ,
    READ_VRAM,
    INTERRUPT,
    AWAIT,
    LINES,
    TIME_COMMAND,
    TIME_FIELD,
    SHOW,
) = range(64, 78)

WINDOW_BYTES = 0x1000  # of RAM, into which a block of items is unpacked
MOST_OBSERVATIONS, MOST_ITEMS = 128, 352  # what the code has room for
LONGEST_NAME = {QUESTION: 19}  # in a third of the screen's width; others may have 25
BOUND_CLOCKS = 256 * POLL_T_STATES * T_STATE  # the unit of a wait's bound
BURST_SPACINGS = (12, 17, 20)


def word(value: int) -> bytes:
    return value.to_bytes(2, "little")


def pieces(data: bytes, size: int = 255) -> Iterator[bytes]:
    return (data[start : start + size] for start in range(0, len(data), size))


class Encoder:
    def __init__(self, seed: int, ours: Iterable[int], slot: int = 0) -> None:
        self.noise = bytes(islice(noise_from(seed), 256))  # what the Z80's generator gives next
        self.ours, self.slot = iter(ours), slot

    def write(self, step: steps.Write) -> Iterator[bytes]:
        if step.port == 0 and self.noise.startswith(step.data):
            self.noise = self.noise[len(step.data) :]
            yield bytes([NOISE, len(step.data)])
            return
        runs = [bytes(run) for _, run in groupby(step.data)]
        for is_long, group in groupby(runs, key=lambda run: step.port == 0 and len(run) >= 8):
            for data in group if is_long else [b"".join(group)]:
                for piece in pieces(data):
                    port = 0x98 + step.port
                    yield bytes(
                        [FILL, len(piece), piece[0]] if is_long else [WRITE, port, len(piece), *piece]
                    )

    def bound(self, step: steps.Await) -> int:
        """Four times what the chip needs, or two fields."""
        return min(4 * (step.clocks or 156 * LINE_CLOCKS) // BOUND_CLOCKS + 1, 255)

    def step(self, step: steps.Step) -> Iterator[bytes]:
        if isinstance(step, steps.Register):
            yield bytes([step.number, step.value])
        elif isinstance(step, steps.Address):
            yield bytes([ADDRESS]) + step.as_bytes()
        elif isinstance(step, steps.Write):
            yield from self.write(step)
        elif isinstance(step, steps.Burst):
            yield bytes([BURST, BURST_SPACINGS.index(step.t_states), step.value])
        elif isinstance(step, steps.Read):
            yield bytes([READ, 0x98 + step.port, step.mask, next(self.ours) if step.mask else 0])
        elif isinstance(step, steps.Interrupt):
            yield bytes([INTERRUPT, next(self.ours)])
        elif isinstance(step, steps.Await):
            yield bytes([AWAIT, step.bit, step.bit * step.level, self.bound(step)])
        elif isinstance(step, steps.Lines):
            yield bytes([LINES, step.count])
        elif isinstance(step, steps.TimeCommand):
            yield bytes([TIME_COMMAND, step.code, self.slot]) + word(next(self.ours))
        elif isinstance(step, steps.TimeField):
            yield bytes([TIME_FIELD, step.whole, self.slot]) + word(next(self.ours))
        elif isinstance(step, steps.Show):
            yield bytes([SHOW])

    def encode(self, all_steps: Iterable[steps.Step]) -> bytes:
        code = b""
        for reads_vram, group in groupby(all_steps, key=is_whole_vram_read):
            if reads_vram:
                values = [next(self.ours) for _ in group]
                code += bytes([READ_VRAM, len(values), *values])
            else:
                code += b"".join(part for step in group for part in self.step(step))
        return code + bytes([END])


def is_whole_vram_read(step: steps.Step) -> bool:
    return isinstance(step, steps.Read) and step.port == 0 and step.mask == 0xFF


def text(*paragraphs: str) -> bytes:
    lines = (line for paragraph in paragraphs for line in textwrap.wrap(paragraph, 78) or [""])
    return "".join(f"{line}\r\n" for line in lines).encode("ascii") + b"\0"


def encode_item(item: Item, timings: list[str]) -> bytes:
    """Its length, its kind and who skips it, its name, a picture's question, its seed, and its steps."""
    case, all_steps = item.case, list(item.steps)
    observations = len(item.ours) + sum(isinstance(step, steps.Await) for step in all_steps)
    if item.kind != PICTURE and len(case.name) > LONGEST_NAME.get(item.kind, 25):
        raise ValueError(f"{case.name}: the name is too long for the screen")
    if observations > MOST_OBSERVATIONS:
        raise ValueError(f"{case.name}: it looks at more than {MOST_OBSERVATIONS} values")
    body = bytes([KINDS.index(item.kind) << 6 | item.skipped_on]) + case.name.encode("ascii") + b"\0"
    if case.looks:
        body += text(case.rule, "", f"A: {case.looks[0]}", f"B: {case.looks[1]}")
        if not any(isinstance(step, steps.Await) for step in all_steps[all_steps.index(steps.Show()) :]):
            all_steps += [steps.Register(15, 2), steps.Await(IN_VR, True), steps.Await(IN_VR, False)]
    slot = timings.index(case.name) if case.name in timings else 0
    body += word(case.program.seed) + Encoder(case.program.seed, item.ours, slot).encode(all_steps)
    return word(len(body)) + body


def pack(data: bytes) -> bytes:
    """LZ77. 1 to 127: so many bytes follow. 128 + N: copy N + 4 from the offset that follows. 0: the end."""
    packed, plain, here = b"", b"", 0

    def as_they_are() -> bytes:
        return b"".join(bytes([len(piece)]) + piece for piece in pieces(plain, 127))

    while here < len(data):
        length = 3
        while length < 131 and here + length < len(data) and data[here : here + length + 1] in data[:here]:
            length += 1
        if length > 3:
            packed += as_they_are() + bytes([124 + length]) + word(data.find(data[here : here + length]))
            plain, here = b"", here + length
        else:
            plain, here = plain + data[here : here + 1], here + 1
    return packed + as_they_are() + b"\0"


def blocks_of(items: Sequence[Item]) -> bytes:
    """Each block ends with an item of length 0, and the last one is empty."""
    blocks, timings = [b""], listing.timings_of(items)
    for data in (encode_item(item, timings) for item in items):
        if len(blocks[-1] + data) + 2 > WINDOW_BYTES:
            blocks.append(b"")
        blocks[-1] += data
    return b"".join(pack(block + word(0)) for block in blocks) + b"\0"


def fixed_program(p: Program) -> bytes:
    stated = [step.value or 0 for step in p.steps if isinstance(step, steps.Read) and step.mask]
    return Encoder(p.seed, stated).encode(p.steps)


def assembly_of(items: Sequence[Item], version: str) -> str:
    if len(items) > MOST_ITEMS:
        raise ValueError(f"the code has room for {MOST_ITEMS} items, and there are {len(items)}")
    constants = {
        "EDITION": edition_of(items),
        "ITEMS": len(items),
        "TIMINGS": len(listing.timings_of(items)),
        "WINDOW_BYTES": WINDOW_BYTES,
        "BURST_BYTES": BURST_BYTES,
    }
    tables = {
        "title": f"vdptest {version}\0".encode(),
        "prologue": fixed_program(listing.prologue()),
        "upper_bank_test": fixed_program(listing.upper_bank_test()),
        "default_palette": fixed_program(listing.default_palette()),
        "blocks": blocks_of(items),
    }
    lines = [f"{name} equ {value}" for name, value in constants.items()]
    lines.append("tables macro")
    for label, data in tables.items():
        lines += [f"{label}:", *(f" db {','.join(map(str, piece))}" for piece in pieces(data, 32))]
    return "\n".join([*lines, " endm", ""])
