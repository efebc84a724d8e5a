"""The MSX2 around the chip, with the real C-BIOS and cartridges made here."""

import os
import signal
import subprocess

import pytest
import z80
from pictures import Picture
from z80 import DI, EI, HALT, NOP, REPORT_A, START_REPORT, out, read_port, set_register

T_STATE = 6
AFTER_BOOT = "4.5"


@pytest.fixture
def run_cartridge(vdpsim, tmp_path):
    """Returns what the program has reported."""

    def run(image, *options, seconds=AFTER_BOOT):
        (tmp_path / "GAME.ROM").write_bytes(image)
        vdpsim("run", "GAME.ROM", "--engine", "c", "--seconds", seconds, "--vram", "vram.bin", *options)
        return list((tmp_path / "vram.bin").read_bytes()[z80.REPORT_ADDRESS :])

    return run


def access_clocks(trace):
    lines = (line.split() for line in trace.read_text().splitlines())
    return [int(words[0]) for words in lines if words[1] in ("r", "w")]


def test_without_input_c_bios_boots_to_its_logo_and_the_recording_replays(vdpsim, tmp_path):
    vdpsim("run", "--engine", "c", "--png", "boot.png", "--record", "boot.vdp", "--warn=error")
    assert len(Picture(tmp_path / "boot.png").colours()) > 8
    vdpsim("run", "boot.vdp", "--engine", "both", "--expect-png", "boot.png")


def test_options_without_effect_are_pointed_out(vdpsim, tmp_path):
    (tmp_path / "a.vdp").write_text("100 end")
    notes = vdpsim("run", "a.vdp", "--seconds", "1", "--mapper", "konami", "--palette", "a.pl5").stderr
    assert all(option in notes for option in ("--seconds", "--mapper", "--palette"))
    assert "--press at 7.00 s" in vdpsim("run", "--seconds", "0.01", "--press", "A@7").stderr


def test_what_c_bios_cannot_do_is_pointed_out(vdpsim, tmp_path):
    (tmp_path / "a.rom").write_bytes(z80.cartridge(b""))
    notes = vdpsim("run", "a.rom", "--engine", "c", "--seconds", "0.01", "--ram", "32").stderr
    assert "before the cartridge gets control" in notes and "64 KB or more" in notes
    assert vdpsim("run", "--engine", "c", "--seconds", "0.01", "--ram", "64").stderr == ""


def test_io_instructions_take_the_t_states_of_an_msx(run_cartridge, tmp_path):
    out_n, in_n, out_c, in_c = b"\xd3\x98", b"\xdb\x98", b"\xed\x79", b"\xed\x78"
    outi, ini, otir, five_to_port_98 = b"\xed\xa3", b"\xed\xa2", b"\xed\xb3", b"\x01\x98\x05"
    ram = b"\x21\x00\xc0"
    code = DI + ram + five_to_port_98 + out_n + in_n + out_c + in_c + outi + ini + otir + out_n
    run_cartridge(z80.cartridge(code), "--record", "run.vdp")

    # (T-states from the start to the strobe, T-states in all), as measured on real machines.
    timing = [(9, 12), (9, 12), (11, 14), (11, 14), (15, 18), (12, 18), (15, 23), (15, 23), (15, 18), (9, 12)]
    expected = [
        length - strobe + next_strobe for (strobe, length), (next_strobe, _) in zip(timing, timing[1:])
    ]
    clocks = access_clocks(tmp_path / "run.vdp")[-len(timing) :]
    assert [(b - a) / T_STATE for a, b in zip(clocks, clocks[1:])] == expected


def test_every_engine_gives_the_z80_the_same_interrupts(vdpsim, tmp_path):
    """A BIOS of a few bytes saves the boot. It shows R, which counts every turn of a HALT."""
    ram_in_page_3 = out(0xA8, 0xC0) + z80.store(0xFFFF, 0x80) + b"\x31\x00\xf0"
    im_1, load_r, back = b"\xed\x56", b"\xed\x5f", b"\x18\xfb"
    main = ram_in_page_3 + im_1 + set_register(1, 0x20) + EI + HALT + NOP + back
    handler = load_r + REPORT_A + read_port(0x99) + b"\xc9"
    (tmp_path / "cbios_main_msx2.rom").write_bytes((main.ljust(0x38, NOP) + handler).ljust(0x8000, NOP))
    for name in "cbios_sub.rom", "cbios_logo_msx2.rom":
        (tmp_path / name).write_bytes(bytes(0x4000))

    for engine in "c", "rtl", "both":
        vdpsim("run", "--bios", ".", "--engine", engine, "--seconds", "0.1", "--record", f"{engine}.vdp")
    assert len({(tmp_path / f"{engine}.vdp").read_text() for engine in ("c", "rtl", "both")}) == 1
    handled = access_clocks(tmp_path / "c.vdp")[2::2]
    assert len(handled) == 6
    assert all(abs(b - a - 262 * 1368) <= 5 * T_STATE for a, b in zip(handled, handled[1:]))


@pytest.mark.parametrize("address", [0x0000, 0x4000, 0x6000, 0x8000])
def test_a_plain_cartridge_starts_and_keeps_its_bytes(run_cartridge, address):
    code = START_REPORT + z80.store(address, 0) + z80.load(address) + REPORT_A
    code += z80.load(address + 0x1000) + REPORT_A
    assert run_cartridge(z80.cartridge(code, address))[:2] == [ord("A"), 0xFF]


def test_a_48_kb_cartridge_starts_at_4000(run_cartridge):
    code = START_REPORT + z80.SELECT_PAGES_1_AND_2 + z80.load(0x8000) + REPORT_A
    image = bytes(0x4000) + z80.cartridge(code).ljust(0x4000, NOP) + b"\x5a" * 0x4000
    assert run_cartridge(image)[0] == 0x5A


def mapped_image(switch):
    """Every 8 KB bank is filled with its number. The program reports 8000h after a switch to 5."""
    code = START_REPORT + z80.SELECT_PAGES_1_AND_2 + switch + z80.load(0x9FFF) + REPORT_A
    return z80.cartridge(code).ljust(0x2000, NOP) + b"".join(bytes([n]) * 0x2000 for n in range(1, 16))


@pytest.mark.parametrize(
    "switch, bank",
    [
        (z80.store(0x7000, 5) + z80.store(0x7800, 6), 5),
        (z80.store(0x7000, 5), 10),
        (z80.store(0x8000, 5), 5),
        (z80.store(0x9000, 5), 5),
    ],
    ids=["ascii8", "ascii16", "konami", "konami-scc"],
)
def test_the_mapper_is_guessed(run_cartridge, switch, bank):
    assert run_cartridge(mapped_image(switch))[0] == bank


def test_the_mapper_option_overrides_the_guess(run_cartridge):
    assert run_cartridge(mapped_image(z80.store(0x7000, 5)), "--mapper", "ascii8")[0] == 5


def test_a_signature_names_a_newer_mapper(run_cartridge):
    image = mapped_image(z80.store(0xB000, 5))
    assert run_cartridge(image[:16] + b"ROM_NEO8" + image[24:])[0] == 5


def header(start=0, statement=0, basic_program=0):
    return (b"AB" + z80.word(start) + z80.word(statement) + bytes(2) + z80.word(basic_program)).ljust(16, NOP)


RET = b"\xc9"


@pytest.mark.parametrize(
    "image, words",
    [
        (header(basic_program=0x8010), "holds a BASIC program"),
        (header(0x4010, basic_program=0x8020) + RET, "holds a BASIC program"),
        (header(statement=0x4010) + RET, "never got control: its header gives no start address"),
        (z80.cartridge(b"\xdd\x21\x01\x46\xcd\x59\x01"), "calls into BASIC"),
        (z80.cartridge(b"\xcd\x8c\x26"), "calls into BASIC"),
        (z80.cartridge(b"", signature=b"ROM_WXYZ"), "signature ROM_WXYZ"),
        (bytes(0x4000) + z80.cartridge(b"").ljust(0x1C000, NOP), "never got control, though"),
        (z80.cartridge(b"", 0xC000), "start address C018h lies where"),
        (header(0x5000), "no code at its start address 5000h"),
        (header(0x4010, basic_program=0x1234) + z80.FOREVER, None),
        (header(0x4010) + RET, None),
    ],
    ids=range(11),
)
def test_a_cartridge_that_cannot_run_is_pointed_out(vdpsim, tmp_path, image, words):
    (tmp_path / "a.rom").write_bytes(image)
    notes = vdpsim("run", "a.rom", "--engine", "c", "--seconds", AFTER_BOOT).stderr
    assert words in notes if words else "a.rom" not in notes


def test_keys_are_held_for_their_time(run_cartridge):
    scan = b"".join(out(0xAA, row) + read_port(0xA9) + REPORT_A for row in (2, 8))
    test_vr = read_port(0x99) + b"\xe6\x40"
    loop = test_vr + b"\x20\xfa" + test_vr + b"\x28\xfa" + scan  # once a field
    image = z80.cartridge(START_REPORT + set_register(15, 2) + loop + bytes([0x18, 254 - len(loop)]))
    presses = ["up@4.9", "A@4.5", "SPACE@4.7", "a@4.6"]
    report = run_cartridge(image, *(f"--press={press}" for press in presses), seconds="5.2")

    def fields_with(row, bit):
        return [field for field, keys in enumerate(report[row::2]) if keys and not keys >> bit & 1]

    a, space, up = fields_with(0, 6), fields_with(1, 0), fields_with(1, 5)
    assert len(a) in (12, 13)
    assert len(space) in (7, 8)
    assert len(up) in (7, 8)
    assert space[0] - a[0] in (10, 11)
    assert up[0] - space[0] in (10, 11)


def test_a_long_run_shows_progress_and_ctrl_c_keeps_the_outputs(vdpsim, tmp_path):
    command = [os.environ["VDPSIM"], "run", "--seconds", "3600", "--png", "a.png", "--record", "a.vdp"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        progress = process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert "of 3600.00 s" in progress
        assert "interrupted" in process.stderr.read()
    assert process.returncode == 130
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.png", "a.vdp"]
    vdpsim("run", "a.vdp", "--engine", "c", "--expect-png", "a.png")


@pytest.mark.parametrize(
    "image, options, words",
    [
        (b"", [], "bad.rom: the file is empty"),
        (b"PK\3\4" * 5000, [], "bad.rom: not an MSX cartridge"),
        (b"AB" + bytes(4 << 20), [], "bad.rom: too large"),
        (b"AB" + bytes(1 << 16), ["--mapper", "plain"], "too many"),
        (b"AB\0\0", ["--mapper", "rtype"], "konami-scc"),
        (b"AB\0\0", ["--press", "SPACE"], "KEY@SECONDS"),
        (b"AB\0\0", ["--press", "SPACE@-1"], "KEY@SECONDS"),
        (b"AB\0\0", ["--press", "F6@1"], "RETURN"),
        (b"AB\0\0", ["--seconds", "nan"], "--seconds"),
        (b"AB\0\0", ["--seconds", "0"], "--seconds"),
        (b"AB\0\0", ["--bios", "nowhere"], "nowhere: cannot read"),
        (b"AB\0\0", ["--record", "bad.rom"], "will not overwrite"),
    ],
    ids=range(12),
)
def test_bad_input_is_refused(vdpsim, tmp_path, image, options, words):
    (tmp_path / "bad.rom").write_bytes(image)
    assert words in vdpsim("run", "bad.rom", "--png", "a.png", *options, status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["bad.rom"]
    assert (tmp_path / "bad.rom").read_bytes() == image
