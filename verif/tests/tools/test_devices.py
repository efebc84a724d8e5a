"""The RAM mapper, the clock chip, the PSG, the joysticks and the choice of a BIOS."""

import shutil

import pytest
from c_bios import C_BIOS


def out(port, *values):
    return "".join(f" ld a,{value} | out ({port}),a\n" for value in values)


def test_the_ram_mapper_has_32_segments_that_any_page_can_show(run_com):
    source = " irp port,0FCh,0FDh,0FEh,0FFh | in a,(port) | show | endm\n"
    source += out(0xFD, 31) + " ld a,5Ah | ld (4001h),a\n"
    for segment in 15, 31, 63:
        source += out(0xFE, segment) + " ld a,(8001h) | show\n"
    assert run_com(source).stdout == "E3 E2 E1 E0 00 5A 5A "


def set_clock(registers):
    return "".join(out(0xB4, number) + out(0xB5, value) for number, value in registers.items())


def show_clock(*numbers):
    return "".join(out(0xB4, number) + " in a,(0B5h) | show\n" for number in numbers)


def digits(result):
    assert all(word[0] == "F" for word in result.stdout.split())
    return "".join(word[1] for word in result.stdout.split())


def wait(fields):
    return f" ld b,{fields} | halt | djnz $-1\n"


def test_the_clock_starts_with_the_machine_in_1980(run_com):
    assert digits(run_com(show_clock(*range(16)))) == "4000002101000" + "8FF"


def test_the_clock_has_only_the_bits_of_the_chip(run_com):
    all_ones = set_clock(dict.fromkeys(range(13), 0xFF))
    source = "".join(set_clock({13: block}) + all_ones for block in range(3))
    source += "".join(set_clock({13: block}) + show_clock(*range(13)) for block in range(4))
    source += set_clock({13: 1, 15: 1}) + show_clock(*range(13))
    blocks = ["F7F7F37F3F1FF", "00F7F37F30130", "F" * 13, "0" * 13]
    assert digits(run_com(source)) == "".join(blocks) + "0000000000130"


@pytest.mark.parametrize(
    "hours_24, leap, before, after",
    [
        (1, 3, "19 12 31 6 23 59 59", "20 01 01 0 00 00 00"),
        (1, 0, "00 02 28 1 23 59 59", "00 02 29 2 00 00 00"),
        (1, 1, "01 02 28 1 23 59 59", "01 03 01 2 00 00 00"),
        (0, 1, "01 04 30 1 11 59 59", "01 04 30 1 20 00 00"),
        (0, 1, "01 04 30 1 31 59 59", "01 05 01 2 00 00 00"),
    ],
)
def test_a_second_carries_through_the_calendar(run_com, hours_24, leap, before, after):
    """A time is the year, the month, the day, the weekday, the hour, the minute and the second."""
    before, after = (time.replace(" ", "")[::-1] for time in (before, after))
    source = (
        set_clock({13: 1, 10: hours_24, 11: leap}) + set_clock({13: 0}) + set_clock(dict(enumerate(before)))
    )
    source += (
        wait(60) + set_clock({15: 2, 13: 8}) + wait(49) + show_clock(0) + wait(3) + show_clock(*range(13))
    )
    assert digits(run_com(source)) == "9" + after


def test_the_psg_reads_back_and_has_two_joysticks(run_com):
    def joystick(select):
        return out(0xA0, 15) + out(0xA1, select) + out(0xA0, 14) + " in a,(0A2h) | show\n"

    source = out(0xA0, 0x11) + out(0xA1, 0xA5) + out(0xA0, 1) + " in a,(0A2h) | show\n" + joystick(0x8F)
    source += " bdos 8\n" + joystick(0x8F) + joystick(0xCF)
    presses = [f"--press={key}@4.8" for key in ("SPACE", "JOY1-UP", "joy-b", "JOY2-RIGHT")]
    assert run_com(source, *presses).stdout == "A5 FF DE F7 "


RATE = " xor a | ld hl,2Bh | call 0Ch | and 80h | show\n"


@pytest.mark.parametrize("chip", ["v9938", "v9958"])
@pytest.mark.parametrize("hz, flag, lines", [("50", "80 ", 313), ("60", "00 ", 262)])
def test_the_rate_is_the_bios_s_and_the_chip_s(run_com, tmp_path, chip, hz, flag, lines):
    assert run_com(RATE, "--chip", chip, "--hz", hz, "--raster", "a.png").stdout == flag
    assert int.from_bytes((tmp_path / "a.png").read_bytes()[20:24], "big") == lines


@pytest.fixture
def own_roms(tmp_path):
    (tmp_path / "roms").mkdir()
    shutil.copy(C_BIOS / "cbios_main_msx2_br.rom", tmp_path / "roms/MSX2.ROM")
    shutil.copy(C_BIOS / "cbios_sub.rom", tmp_path / "roms/MSX2EXT.ROM")
    (tmp_path / "roms/DISK.ROM").write_bytes(b"AB".ljust(0x4000))


@pytest.mark.parametrize(
    "options",
    ["--bios roms", "--bios roms/MSX2.ROM,roms/MSX2EXT.ROM", "--bios roms/MSX2EXT.ROM --bios roms/MSX2.ROM"],
)
def test_a_bios_of_ones_own(run_com, own_roms, options):
    result = run_com(RATE, *options.split(), "--hz", "50")
    assert result.stdout == "00 " and "this BIOS is for 60 Hz" in result.stderr


@pytest.mark.parametrize(
    "value, status, words",
    [
        ("roms/MSX2.ROM", 0, "there is no sub-ROM"),
        ("roms/MSX2EXT.ROM", 2, "name the BIOS itself too"),
        ("roms/MSX2.ROM,roms/MSX2.ROM", 2, "this is a second BIOS"),
        ("short.rom", 2, "short.rom: not a BIOS, which has 32768 bytes"),
        (".", 2, "cbios_main_msx2.rom is missing, and the folder holds no other BIOS"),
    ],
)
def test_a_bios_that_will_not_do(vdpsim, tmp_path, own_roms, value, status, words):
    (tmp_path / "short.rom").write_bytes(b"\xf3\xc3")
    assert words in vdpsim("run", "--seconds", "0.001", "--bios", value, status=status).stderr
