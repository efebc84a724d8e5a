"""--warn names the register writes that upset a real machine, and lets their harmless twins pass."""

import pytest
import z80

LINE, FIELD = 1368, 262 * 1368
PICTURE, BORDER = 100, 245  # lines of the raster
G1, G4, G5, G6, G7 = 0x00, 0x06, 0x08, 0x0A, 0x0E
SHOWN, BLANK, TEXT = 0x40, 0x00, 0x10
LONG_FILL = [(41, 1), (42, 100), (46, 0xC0)]


def at(line, *writes, clock=1300):
    """Register writes 96 clocks apart, of which the first arrives at this clock of a line of field 1."""
    start = FIELD + line * LINE + clock - 25 - 48
    return [
        f"{start + 96 * i + 48 * half} w 1 {byte:02x}"
        for i, (number, value) in enumerate(writes)
        for half, byte in enumerate([value, 0x80 | number])
    ]


def mode(r0, r1=SHOWN):
    return at(-200, (0, r0), (1, r1))


def culprit(events):
    return [*events[:-1], events[-1] + " # culprit"]


def moves(before, after, line=PICTURE):
    return at(-20, (18, before)) + culprit(at(line, (18, after)))


def by_pins(clock, *values):
    strobes = [(clock + 100 * i, value) for i, value in enumerate(values)]
    return [
        line
        for start, value in strobes
        for line in (f"{start} set csw_n 0 mode 1 # culprit", f"+5 set cd_in {value:02x}", "+55 set csw_n 1")
    ]


LEFT, COMMAND, GARBLES, REFRESH, DC = "left between", "while a command", "R#2 bit 6", "refresh", "(DC)"
SET_DC = culprit(at(PICTURE, (9, 1)))

CASES = {
    "left in G4": (mode(G4) + moves(0, 4), LEFT),
    "left in G5, from the right": (mode(G5) + moves(0x0F, 0), LEFT),
    "left on the last line": (mode(G4) + moves(8, 7, line=232), LEFT),
    "left for one line": (mode(G4) + moves(0, 1) + at(PICTURE + 1, (18, 0), clock=200), LEFT),
    "left in an open border": (
        mode(G4) + at(0, (9, 0)) + at(99, (9, 0x80)) + at(240, (9, 0)) + culprit(at(256, (18, 1))),
        LEFT,
    ),
    "left and back unseen": (mode(G4) + moves(0, 1) + at(PICTURE + 1, (18, 0), clock=80), None),
    "right": (mode(G4) + moves(0, 8), None),
    "up": (mode(G4) + moves(3, 0x43), None),
    "left in G1": (mode(G1) + moves(0, 4), None),
    "left in G6": (mode(G6) + moves(0, 4), None),
    "left while blank": (mode(G4, BLANK) + moves(0, 4), None),
    "left before the first line": (mode(G4) + moves(0, 4, line=41), None),
    "left after the last line": (mode(G4) + moves(0, 4, line=233), None),
    "sideways in a command": (mode(G7) + at(BORDER, *LONG_FILL) + culprit(at(BORDER + 2, (18, 8))), COMMAND),
    "up in a command": (mode(G7) + at(BORDER, *LONG_FILL, (18, 0x10)), None),
    "sideways after STOP": (mode(G7) + at(BORDER, *LONG_FILL, (46, 0), (18, 8)), None),
    "R#2 bit 6 in G7": (mode(G7) + culprit(at(PICTURE, (2, 0x5F))), GARBLES),
    "R#2 bit 6 before G6": (culprit(at(-250, (2, 0xFF))) + mode(G6), GARBLES),
    "R#2 bit 6 in G4": (mode(G4) + at(PICTURE, (2, 0xFF)), None),
    "R#2 bit 6 while blank": (mode(G7, BLANK) + at(PICTURE, (2, 0x5F)), None),
    "R#2 bit 6 in the border": (mode(G7) + at(BORDER, (2, 0x5F)) + at(BORDER + 9, (2, 0x1F)), None),
    "an undefined mode": (mode(G4, BLANK) + culprit(at(PICTURE, (1, TEXT))), REFRESH),
    "through an undefined mode": (mode(G4) + at(PICTURE, (1, TEXT)) + at(PICTURE + 60, (0, 0)), None),
    "DC": (SET_DC, DC),
    "DC for a moment": (SET_DC + at(PICTURE + 1, (9, 0)) + ["+100 end"], DC),
    "DC through port 3": (at(PICTURE, (17, 8)) + ["+99 w 3 08", "+99 w 3 01 # culprit"], DC),
    "DC through the pins": (by_pins(1000, 0x01, 0x89), DC),
    "DC after the other chip has gone": (["0 dlclk 2 2", "99 set dlclk_n_in 1"] + SET_DC, DC),
    "DC with another chip": (["0 dlclk 2 2"] + SET_DC + ["+9999 end"], None),
    "DC just before the other chip": (SET_DC + ["+2000 dlclk 2 2", "+9999 end"], None),
    "a pair that a read has broken": (["+99 w 1 01", "+99 r 1", "+99 w 1 89 00"], None),
    "a pair that a reset has broken": (
        ["+99 w 1 01", "+99 set reset_n 0", "+99 set reset_n 1", "+99 w 1 89 00"],
        None,
    ),
}


@pytest.fixture
def messages(vdpsim, tmp_path):
    def run(events, *options, engine="c", status=0):
        (tmp_path / "a.vdp").write_text("\n".join(["version 2", *events]))
        result = vdpsim("run", "a.vdp", "--engine", engine, *options, status=status)
        return [line for line in result.stderr.splitlines() if line.startswith("vdpsim: a.vdp:")]

    return run


def line_of_culprit(events):
    return 2 + max(i for i, event in enumerate(events) if "culprit" in event)


@pytest.mark.parametrize("name", CASES)
def test_a_harmful_write_is_named_once_and_its_twin_is_not(messages, name):
    events, words = CASES[name]
    found = messages(events, "--warn")
    assert len(found) == (1 if words else 0), found
    if words:
        assert f"a.vdp:{line_of_culprit(events)}: warning: " in found[0] and words in found[0]


@pytest.mark.parametrize("name", ["left on the last line", "left after the last line"])
def test_the_lock_step_judges_alike(messages, name):
    events, words = CASES[name]
    messages([*events, "+9999 end"], "--warn=error", engine="both", status=1 if words else 0)


HIDDEN_PAIR = ["+99 w 1 01", "+99 w 0 00", "+24 w 1 01", "+999 w 1 89 00"]


@pytest.mark.parametrize(
    "chip, events, words",
    [
        ("v9938", at(PICTURE, (0, 1), (0, 0), (0, 1)), "a.vdp:3: note: R#0 bit 0"),
        ("v9938", mode(G1, SHOWN | TEXT) + at(PICTURE, (25, 0x28), (26, 1)), "note: only a V9958"),
        ("v9938", at(PICTURE, (25, 0), (26, 0xC0), (27, 0), (9, 0x40)), None),
        ("v9958", at(PICTURE, (25, 0x20)), "warning: R#25 bit 5"),
        ("v9958", mode(G1, SHOWN | TEXT) + at(PICTURE, (25, 8)), "warning: R#25 bit 3"),
        ("v9958", mode(G4) + at(PICTURE, (25, 8)), "note: R#25 bit 3"),
        ("v9958", at(PICTURE, (15, 0x40)), "note: bit 6"),
        ("v9958", mode(G6) + at(PICTURE, (25, 0x5F), (26, 0x3F), (27, 7)), None),
        ("v9958", mode(G1, TEXT) + at(PICTURE, (25, 8)), None),
        ("v9958", mode(G4) + moves(0, 4), "warning: R#18"),
        ("v9958", at(PICTURE, (25, 4)) + HIDDEN_PAIR, "a.vdp:6: warning: access lost"),
    ],
    ids=range(11),
)
def test_each_chip_has_its_own_faults_and_doubts(messages, chip, events, words):
    fails = words and "warning" in words
    found = messages(events, "--chip", chip, "--warn" if fails else "--warn=error")
    assert len(found) == (1 if words else 0), found
    assert not words or words in found[0]


@pytest.mark.parametrize("gap", [24, 41, 67])
def test_the_accesses_lost_to_wait_are_those_that_vram_lacks(messages, tmp_path, gap):
    values = range(1, 201)
    events = at(PICTURE, (8, 8), (25, 4)) + [f"+{gap} w 0 {value:02x}" for value in values]
    lost = {
        int(line.split(":")[2]) - 5 for line in messages(events, "--chip", "v9958", "--warn", "--vram", "v")
    }
    assert lost
    assert list((tmp_path / "v").read_bytes()[:200].rstrip(b"\0")) == [v for v in values if v not in lost]


def test_a_cartridge_is_told_the_address_of_its_out(vdpsim, tmp_path):
    code = z80.DI + z80.set_register(9, 3)
    (tmp_path / "a.rom").write_bytes(z80.cartridge(code))
    result = vdpsim("run", "a.rom", "--engine", "c", "--warn=error", status=1)
    assert f"Z80 address {0x4000 + z80.HEADER_BYTES + len(code) - 2:04X}h: error: R#9 bit 0" in result.stderr
