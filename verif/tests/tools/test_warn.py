"""--warn names the access that would break on a real chip, and only that."""

import math
import re

import pytest
import z80
from programs import ROOT
from z80 import DI, out, set_register

REGISTER_REFERENCE = ROOT / "docs/registers.md"
FIELD = 262 * 1368
GRAPHIC_4 = "+144 w 1 08 88 06 80\n"
LONG_FILL = [0, 0, 0, 0, 0, 1, 100, 0, 0, 0, 0xC0]


def warnings(result):
    return [line for line in result.stderr.splitlines() if ": warning: " in line]


@pytest.fixture
def warn(vdpsim, tmp_path):
    def run(name, content, option="--warn", status=0):
        (tmp_path / name).write_bytes(content)
        options = ["--engine", "c", "--seconds", "4.5", "--phase", "0"] if name.endswith(".rom") else []
        options += ["--engine", "c"] if len(content) > 10000 else []
        return vdpsim("run", name, option, *options, status=status)

    return run


def test_a_lost_write_is_placed_in_the_trace_and_on_the_screen(warn):
    # GRAPHIC 1 has no slot from 1264 to 1328.
    start = 100 * 1368 + 1232
    trace = f"{start} w 0 01\n+30 w 0 02\n+2000 w 0 03\n+2000 end\n".encode()
    assert warnings(warn("a.vdp", trace)) == [
        "vdpsim: a.vdp:2: warning: too-fast VRAM access lost (field 0, line 100, dot 315), at VRAM 00000h"
    ]
    assert "a.vdp:2: error: too-fast" in warn("a.vdp", trace, "--warn=error", status=1).stderr


def test_a_replaced_byte_is_reported(warn):
    trace = f"{100 * 1368 + 1232} w 0 01\n+80 w 0 02\n+2000 end\n".encode()
    (line,) = warnings(warn("a.vdp", trace))
    assert "a.vdp:2: warning: too-fast VRAM write replaced" in line


def test_safe_writes_and_stop_pass(warn):
    fill = " ".join(f"{byte:02x}" for byte in LONG_FILL)
    trace = (
        f"+144 w 0 {'55 ' * 100}\n{GRAPHIC_4}+2000 w 1 24 91\n+144 w 3 {fill}\n+144 w 1 00 ae\n+2000 end\n"
    )
    assert "lost accesses: 0, replaced bytes: 0, overrun commands: 0" in (
        warn("a.vdp", trace.encode(), "--warn=error").stderr
    )


def test_a_read_before_its_byte_has_been_fetched_is_reported(warn):
    def trace(gap):
        return f"+144 w 0 55 aa\n+144 w 1 00\n{100 * 1368 + 1232} w 1 00\n+{gap} r 0 {{}}\n+2000 end\n"

    (line,) = warnings(warn("a.vdp", trace(90).format("aa").encode()))
    assert "a.vdp:4: warning: too-fast VRAM read gave the byte before" in line and "VRAM 00000h" in line
    assert not warnings(warn("a.vdp", trace(116).format("55").encode()))
    (line,) = warnings(warn("a.vdp", trace(30).format("aa").encode()))
    assert "access lost" in line


BITMAPS, TILES, TEXTS = (
    [(6, 0), (8, 0), (10, 0), (14, 0)],
    [(0, 0), (2, 0), (4, 0), (0, 8)],
    [(0, 16), (4, 16)],
)
BL, SPD = 0x40, 0x02
# R#0, R#1 and R#8 for each row of the table in docs/registers.md.
SAFE_SETTINGS = [
    [(r0, r1, 8) for r0, r1 in BITMAPS],
    [(r0, r1 | BL, 8 | SPD) for r0, r1 in BITMAPS],
    [(r0, r1 | BL, 8) for r0, r1 in BITMAPS + TILES] + [(0, 0, 8)],
    [(r0, r1 | BL, 8) for r0, r1 in TEXTS] + [(0, 16, 8)],
]


@pytest.mark.parametrize("row", range(len(SAFE_SETTINGS)))
def test_the_distances_in_the_register_reference_hold_in_every_phase(warn, row):
    table = re.findall(r"^\|.*\| (\d+) \| (\d+) \| (\d+) \|$", REGISTER_REFERENCE.read_text(), re.MULTILINE)
    clocks, write_t_states, read_t_states = map(int, table[row])
    assert [write_t_states, read_t_states] == [math.ceil(clocks / 6), math.ceil((clocks + 10) / 6)]

    def trace(access, gap, settings):
        """Bursts within the picture that begin on every clock of a line, and so in every phase."""
        lines = ["version 2", "0 noise 1"]
        for number, (r0, r1, r8) in enumerate(settings):
            lines.append(f"{number * 9 * FIELD + 1} w 1 {r0:02x}\n+144 w 1 80 {r1:02x} 81 {r8:02x} 88 00 00")
            for start in range(1368):
                field, line = divmod(start, 171)
                first = (number * 9 + field) * FIELD + (45 + line) * 1368 + start
                lines += [f"{first + i * gap} {access.format(i)}" for i in range(3)]
        return "\n".join(lines).encode()

    for access, gap in ("w 0 0{}", clocks), ("r 0", clocks + 10):
        for safe in gap, 6 * math.ceil(gap / 6):
            warn("a.vdp", trace(access, safe, SAFE_SETTINGS[row]), "--warn=error")
        warn("a.vdp", trace(access, 6 * math.ceil(gap / 6) - 6, SAFE_SETTINGS[row]), "--warn=error", status=1)


def test_the_repeats_in_a_trace_are_counted(warn):
    result = warn("a.vdp", b"+144 w 1 50 81\n" + b"+72 w 0 55\n" * 1000)
    assert len(warnings(result)) == 20
    assert re.search(r"lines \d+ to \d+: too-fast VRAM access lost \d{3} times in all", result.stderr)


@pytest.mark.parametrize("r0, count, address", [(0, 5, 0x1010), (6, 9, 0x1220)])
def test_a_sprite_too_many_is_a_note(warn, r0, count, address):
    def trace(count):
        table = "50 00 00 00 " * count + ("d8" if r0 else "d0")
        mode = f"{r0:02x} 80 08 88 {0x27 if r0 else 0x20:02x} 85"
        return f"+144 w 1 {mode} 00 {0x52 if r0 else 0x50:02x}\n+144 w 0 {table}\n+144 w 1 40 81\n".encode()

    (line,) = re.findall(".*note.*", warn("a.vdp", trace(count), "--warn=error").stderr)
    assert "too many sprites" in line and f"line {42 + 0x51}," in line and f"VRAM {address:05X}h" in line
    assert "sprites" not in warn("a.vdp", trace(count - 1)).stderr


def test_an_overrun_command_has_the_address_of_its_out(warn):
    fill = set_register(17, 36) + out(0x9B, *LONG_FILL)
    one_line = z80.PAUSE * 8
    code = DI + set_register(0, 0x06) + one_line + fill + fill
    (line,) = warnings(warn("a.rom", z80.cartridge(code)))
    address = 0x4000 + z80.HEADER_BYTES + len(code) - 2
    assert f"a.rom: Z80 address {address:04X}h: warning: command started over a running one" in line
    assert re.search(r"line \d+, dot \d+", line)


def test_many_faults_at_one_address_are_counted(warn):
    text_1, out_c_twice, again = set_register(1, 0x50), b"\xed\x79" * 2, b"\x18\xfa"
    code = DI + text_1 + b"\x0e\x98"
    result = warn("a.rom", z80.cartridge(code + out_c_twice + again))
    second_out = f"{0x4000 + z80.HEADER_BYTES + len(code) + 2:04X}h"
    assert len([line for line in warnings(result) if second_out in line and "lost" in line]) == 10
    assert int(re.search(rf"{second_out}: too-fast VRAM access lost (\d+) times", result.stderr)[1]) > 100


def test_warn_needs_the_c_model(vdpsim):
    assert "--engine c" in vdpsim("run", "--warn", "--engine", "rtl", status=2).stderr
    assert "error" in vdpsim("run", "--warn=fatal", status=2).stderr
