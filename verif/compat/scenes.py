"""The moments at which the recorder saves a state. Each finds several units in the middle of their work."""

import random
from collections.abc import Iterator
from pathlib import Path

from library import CSR, CSW, HRESET, LINE_CLOCKS, LPD, LPS, RESET, VRAM_BYTES, VRESET, Chip

XRAM = 0x100
CLOCK, PICTURE_LINE = 6, 7  # their places in a probe
STALL = 1321  # a reset on this clock alone has to wait for the grid to move on
MODES = {  # R#0 and R#1
    "text1": (0x00, 0x10),
    "text2": (0x04, 0x10),
    "multicolour": (0x00, 0x08),
    "graphic1": (0x00, 0x00),
    "graphic2": (0x02, 0x00),
    "graphic3": (0x04, 0x00),
    "graphic4": (0x06, 0x00),
    "graphic5": (0x08, 0x00),
    "graphic6": (0x0A, 0x00),
    "graphic7": (0x0E, 0x00),
}
COMMANDS = {"stop": 0, "srch": 6, "line": 7, "lmmv": 8, "lmmm": 9, "lmcm": 10, "lmmc": 11}
COMMANDS |= {"hmmv": 12, "hmmm": 13, "ymmm": 14, "hmmc": 15}

# The mode, the RAM, the command that runs, and what the pins are doing.
SCENES = [
    ("text1", 16, "stop", "writing"),
    ("text2", 64, "stop", "palette"),
    ("multicolour", 32, "stop", "reading"),
    ("graphic1", 16, "stop", "calling"),
    ("graphic2", 128, "stop", "arriving"),
    ("graphic3", 32, "stop", "status"),
    ("graphic3", 128, "stop", "pen"),
    ("graphic4", 128, "line", "calling"),
    ("graphic4", 64 | XRAM, "hmmm", "writing"),
    ("graphic4", 128, "lmmc", "mouse"),
    ("graphic4", 128, "stop", "digitizing"),
    ("graphic5", 64, "lmmm", "arriving"),
    ("graphic5", 128, "srch", "palette"),
    ("graphic5", 128, "hmmc", "sync"),
    ("graphic6", 128 | XRAM, "ymmm", "reading"),
    ("graphic6", 128, "lmcm", "status"),
    ("graphic7", 128, "lmmv", "writing"),
    ("graphic7", 128, "hmmv", "reset"),
    ("graphic4", 64, "hmmv", "released"),
    ("graphic5", 128, "lmmv", "listening"),
    ("graphic6", 128, "line", "top"),
]
# A V9958's mode, its R#25, the command that runs, and what the pins are doing.
V9958_SCENES = [
    ("graphic7", 0x0B, "lmmv", "superimposing"),
    ("graphic6", 0x1C, "hmmm", "served"),
    ("graphic2", 0x55, "line", "writing"),
    ("text2", 0x66, "hmmv", "arriving"),
]
R8_BITS = {"mouse": 0x80, "pen": 0x40, "digitizing": 0x10, "listening": 0x10}
HELD_PINS = {"writing": CSW, "reading": CSR, "pen": LPS | LPD, "sync": HRESET | VRESET, "reset": RESET}


def set_up(chip: Chip, dice: random.Random, mode: str, ram: int, pins: str) -> None:
    """R#9 and R#18 are set once, above the picture, so that no result hangs on when they are taken."""
    chip.vram.raw = (dice.randbytes(509) * 400)[:VRAM_BYTES]  # repeated, so that it compresses
    r0, r1 = MODES[mode]
    chip.run(LINE_CLOCKS // 2)
    chip.set_register(18, 0 if pins in ("reset", "released") else dice.getrandbits(8))  # a reset clears it
    chip.set_register(0, r0 | 0x10 | (0x40 if pins == "digitizing" else 0), r1 | 0x63, *dice.randbytes(6))
    chip.set_register(8, (0x08 if ram & 0xC0 else 0) | R8_BITS.get(pins, 0), dice.getrandbits(8) & 0x8E)
    chip.set_register(10, *dice.randbytes(5))
    chip.set_register(19, dice.randrange(192))
    chip.set_register(23, dice.getrandbits(8))
    for byte in dice.randbytes(32):
        chip.strobe(CSW, 2, byte)


def start_command(chip: Chip, dice: random.Random, command: str, ram: int) -> None:
    places = [byte for _ in range(4) for byte in (dice.randrange(60, 190), 0)]
    size = [dice.randrange(100, 200), 0, dice.randrange(40, 90), 0]
    argument = dice.getrandbits(4) | (0x20 if ram & XRAM else 0)
    chip.set_register(32, *places, *size, dice.getrandbits(8), argument)
    chip.set_register(46, COMMANDS[command] << 4 | dice.randrange(5))


def leave_pins_busy(chip: Chip, dice: random.Random, pins: str) -> None:
    if pins in ("calling", "arriving"):
        chip.call("write", 0, dice.getrandbits(8))
        chip.run(7 if pins == "calling" else 19)
    elif pins == "palette":
        chip.strobe(CSW, 2, dice.getrandbits(8))
    elif pins == "released":
        chip.run((STALL - chip.probe()[CLOCK]) % LINE_CLOCKS)
        chip.tick(RESET)
        chip.tick()
    elif pins == "status":
        chip.strobe(CSR, 1)
    else:
        for _ in range(9):
            chip.tick(HELD_PINS.get(pins, 0), 0, dice.getrandbits(8), dice.getrandbits(8))


def states(build: Path) -> Iterator[tuple[str, bytes]]:
    for number, (mode, ram, command, pins) in enumerate(SCENES):
        dice = random.Random(number)
        chip = Chip(build, ram)
        set_up(chip, dice, mode, ram, pins)
        for _ in range(dice.randrange(1, 14)):
            chip.run(chip.call("clocks_to_field_end"))
        chip.run(dice.randrange(80 * LINE_CLOCKS, 170 * LINE_CLOCKS))
        while pins == "top" and chip.probe()[PICTURE_LINE] != -2:  # sprites are fetched a line early
            chip.run(LINE_CLOCKS // 4)
        start_command(chip, dice, command, ram)
        for byte in dice.randbytes(dice.randrange(3, 9)):  # too fast, so some are lost
            chip.strobe(CSW, 0, byte)
        if command == "srch":  # it ends within a few pixels
            start_command(chip, dice, command, ram)
        chip.run(LINE_CLOCKS if pins == "top" else 0)
        leave_pins_busy(chip, dice, pins)
        yield f"{mode}-{ram & 0xFF}k{'-xram' if ram & XRAM else ''}-{command}-{pins}", chip.save()


def v9958_states(build: Path) -> Iterator[tuple[str, bytes]]:
    for mode, r25, command, pins in V9958_SCENES:
        dice = random.Random(mode)
        chip = Chip(build, v9958=True)
        set_up(chip, dice, mode, 128, pins)
        chip.set_register(25, r25, dice.getrandbits(6), dice.getrandbits(3))
        if pins == "superimposing":  # only there does a YJK byte of 0 differ from colour 0
            chip.set_register(9, 0x10)
            chip.vram.raw = bytes(byte if byte % 2 else 0 for byte in chip.vram.raw)
        chip.run(chip.call("clocks_to_field_end") + dice.randrange(80, 170) * LINE_CLOCKS)
        start_command(chip, dice, command, 128)
        chip.run((LINE_CLOCKS // 2 - chip.probe()[CLOCK]) % LINE_CLOCKS)
        chip.strobe(CSW, 0, dice.getrandbits(8))
        if pins == "served":  # BUSY outlasts the slot
            chip.run(chip.call("clocks_to_ready") - 3)
        else:
            leave_pins_busy(chip, dice, pins)
        yield f"v9958-{mode}-{command}-{pins}", chip.save()
