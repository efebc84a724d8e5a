"""--warn names the access that would break on a real chip, and only that."""

import re

import pytest
import z80
from z80 import DI, out, set_register

GRAPHIC_4 = "+144 w 1 08 88 06 80\n"
LONG_FILL = [0, 0, 0, 0, 0, 1, 100, 0, 0, 0, 0xC0]


def warnings(result):
    return [line for line in result.stderr.splitlines() if ": warning: " in line]


@pytest.fixture
def warn(vdpsim, tmp_path):
    def run(name, content, option="--warn", status=0):
        (tmp_path / name).write_bytes(content)
        options = ["--engine", "c", "--seconds", "4.5"] if name.endswith(".rom") else []
        return vdpsim("run", name, option, *options, status=status)

    return run


def test_a_lost_write_is_placed_in_the_trace_and_on_the_screen(warn):
    # GRAPHIC 1 has no slot from 1264 to 1328.
    start = 100 * 1368 + 1232
    trace = f"{start} w 0 01\n+30 w 0 02\n+2000 w 0 03\n+2000 end\n".encode()
    assert warnings(warn("a.vdp", trace)) == [
        "vdpsim: a.vdp:2: warning: too-fast VRAM access lost (field 0, line 100, dot 315)"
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


@pytest.mark.parametrize(
    "r0, r1, r8, gap",
    [
        (6, 0x00, 0x08, 78),
        (6, 0x40, 0x0A, 94),
        (6, 0x40, 0x08, 106),
        (0, 0x40, 0x08, 106),
        (0, 0x50, 0x08, 134),
    ],
)
def test_the_distances_in_the_register_reference_are_enough(warn, r0, r1, r8, gap):
    """Each pair of writes starts one clock later in its line than the last."""

    def pairs(gap):
        mode = f"+144 w 1 {r0:02x} 80 {r1:02x} 81 {r8:02x} 88\n"
        return (mode + f"+{1369 - gap} w 0 55\n+{gap} w 0 aa\n" * 2 * 1368).encode()

    warn("a.vdp", pairs(gap), "--warn=error")
    warn("a.vdp", pairs(gap - 4), "--warn=error", status=1)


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
