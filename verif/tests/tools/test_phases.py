"""--phase, and --warn in the phases that phase 0 would hide."""

import re
from xml.etree import ElementTree

import c_bios
import pytest

# SCREEN 5 with sprites, and blocks of unrolled writes for some fields.
FILL = """
        ld a,5 | rst 30h | db 0 | dw 5Fh | ld bc,4098h
block:  xor a | out (99h),a | ld a,40h | out (99h),a
        rept 500 | out (c),a | {} | endm
        dec b | jp nz,block
"""
FIRST_OUT, LAST_OUT = 0x110, 0x110 + 2 * 499


def clocks(trace):
    return [int(line.split()[0]) for line in trace.read_text().splitlines()[1:-1]]


def test_a_phase_puts_the_accesses_that_many_clocks_later(vdpsim, tmp_path):
    for name, options in ("a", []), ("b", ["--phase", "0"]), ("c", ["--phase", "5"]):
        vdpsim("run", "--engine", "c", "--seconds", "0.1", "--record", f"{name}.vdp", *options)
    a, b, c = (clocks(tmp_path / f"{name}.vdp")[:20] for name in "abc")
    assert len(a) == 20 and a == b == [clock - 5 for clock in c]
    assert "0 to 5" in vdpsim("run", "--phase", "6", status=2).stderr


def test_a_loss_in_other_phases_fails_the_run_and_the_outputs_are_those_of_phase_0(run_com, tmp_path):
    said = run_com(FILL.format(""), "--warn=error", "--record", "a.vdp", "--junit", "a.xml", status=1).stderr
    (example,) = re.findall(
        r"Z80 address (\w+)h: error: too-fast VRAM access lost .*VRAM \w+h, in phase 2", said
    )
    assert FIRST_OUT < int(example, 16) <= LAST_OUT
    assert "phases 2, 3, 4 and 5" in ElementTree.parse(tmp_path / "a.xml").find(".//failure").get("message")

    assert "phase" not in run_com(FILL.format(""), "--warn=error", "--record", "b.vdp", "--phase", "0").stderr
    assert (tmp_path / "a.vdp").read_text() == (tmp_path / "b.vdp").read_text()


def test_an_unrolled_loop_is_one_group(run_com):
    said = run_com(FILL.format(""), "--warn", "--phase", "4").stderr
    listed = re.findall(r"Z80 address (\w+)h: warning: .* at VRAM (\w+)h", said)
    assert len(listed) == 10 and len(said.splitlines()) == 12
    address, vram = (int(number, 16) for number in listed[0])
    assert vram == (address - FIRST_OUT) // 2
    times = re.search(r"Z80 addresses \w+h to \w+h: too-fast VRAM access lost (\d+) times", said)[1]
    assert int(times) > 50 and f"lost accesses: {times}," in said


def test_a_safe_program_and_c_bios_pass_in_every_phase(run_com):
    said = run_com(FILL.format("nop"), "--warn=error").stderr
    assert "no fault in any" in said and "note" not in said


@pytest.mark.skipif(not c_bios.IS_0_28, reason="C-BIOS 0.29 spoils no byte here")
def test_c_bios_s_own_haste_is_only_a_note(run_com):
    screen_2 = " ld a,2 | rst 30h | db 0 | dw 5Fh"
    assert "note: C-BIOS itself is too fast" in run_com(screen_2, "--warn=error", "--phase", "4").stderr


@pytest.mark.parametrize("register, flag, name", [(0, 0x80, "F"), (1, 0x01, "FH")])
def test_each_flag_that_a_poll_misses_is_named(run_com, register, flag, name):
    """The poll takes 71 T-states and runs for 71 fields. It counts down for each flag that it sees."""

    def set_registers(r0, r15):
        values = r0, 0x80, r15, 0x8F, 50, 0x93
        return " di\n" + "".join(f" ld a,{value} | out (99h),a\n" for value in values)

    source = f"""{set_registers(0x10, register)}
        in a,(99h) | ld hl,71 | ld de,59736
poll:   in a,(99h) | and {flag} | add a,0FFh | ld a,l | sbc a,h | ld l,a
        dec de | ld a,d | or e | jp nz,poll
        {set_registers(0, 0)} ld a,l | show
    """
    result = run_com(source, "--warn", "--hz", "60", "--phase", "3")
    assert result.stderr.count(f"warning: flag {name} lost") == int(result.stdout, 16) > 0
