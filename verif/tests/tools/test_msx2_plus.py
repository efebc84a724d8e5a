"""The inputs with a V9958: traces that name it, the MSX2+, and SCREEN 10 to 12."""

import struct

import pytest
import z80
from PIL import Image
from z80 import REPORT_A, START_REPORT, read_port, set_register

V9958 = ("--chip", "v9958")
READS_V9958 = "+144 w 1 01 8f\n+144 r 1 04/3e\n"


@pytest.fixture
def run(vdpsim, tmp_path):
    def run(name, content, *options, status=0):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return vdpsim("run", name, "--engine", "c", *options, status=status).stderr

    return run


def test_a_trace_or_the_option_names_the_chip(run):
    run("a.vdp", "version 3\nchip V9958\n" + READS_V9958)
    run("a.vdp", "version 3\nchip v9958\n" + READS_V9958, *V9958)
    run("a.vdp", READS_V9958, *V9958)
    run("a.vdp", READS_V9958, "--failure-wave", "none", status=1)


@pytest.mark.parametrize("named, asked", [("v9958", "v9938"), ("v9938", "v9958")])
def test_they_may_not_contradict_each_other(run, named, asked):
    message = run("a.vdp", f"version 3\nchip {named}\n", "--chip", asked, status=2)
    assert f"a.vdp:2: the trace is for the chip {named}, but --chip asks for {asked}" in message


def test_a_recording_keeps_the_chip_and_its_pins(run, tmp_path):
    events = "0 set lpd_n 0\n9 expect wait_n 1\n9 expect red 00\n9 expect blue 00/07\n20 end\n"
    run("a.vdp", "version 2\n" + events, *V9958, "--record", "b.vdp")
    assert (tmp_path / "b.vdp").read_text() == "# a.vdp\nversion 3\nchip v9958\nram 128\n" + events


def test_the_machine_is_an_msx2_plus_that_obeys_wait(run, vdpsim, tmp_path):
    msx_version, text_1, wte = z80.load(0x002D), set_register(1, 0x50), set_register(25, 0x04)
    outi_from_rom = b"\x21\x00\x00\x0e\x98" + b"\xed\xa3" * 64
    read_back = z80.out(0x99, 0x02, 0x00) + read_port(0x98) * 20 + z80.PAUSE + b"\x47"
    code = START_REPORT + msx_version + REPORT_A + set_register(15, 1) + read_port(0x99) + REPORT_A
    code += (
        text_1
        + z80.PAUSE * 8
        + wte
        + outi_from_rom
        + read_back
        + z80.out(0x99, 0x42, 0x40)
        + b"\x78"
        + REPORT_A
    )
    options = "--seconds", "4.5", "--warn=error", "--record", "a.vdp", "--vram", "a.bin"
    notes = run("a.rom", z80.cartridge(code), *V9958, *options)
    assert "note: /WAIT held" in notes

    vram = (tmp_path / "a.bin").read_bytes()
    version, status_1, *copied, read = vram[z80.REPORT_ADDRESS :][:67]
    assert (version, status_1 & 0x3E) == (2, 4)
    assert copied[:2] == [0xF3, 0xC3] and copied[0x2D] == 2 and copied[0x38] == 0xC3  # the BIOS's own bytes
    assert read == copied[19]
    vdpsim("run", "a.vdp", "--engine", "c", "--warn=error", "--vram", "again.bin")
    assert (tmp_path / "again.bin").read_bytes() == vram


def test_every_engine_holds_the_z80_alike(vdpsim, tmp_path):
    """A BIOS of a few bytes saves the boot."""
    main = set_register(1, 0x50) + set_register(25, 4) + b"\xd3\x98\xd3\x98\xdb\x98\x18\xf8"
    (tmp_path / "cbios_main_msx2+.rom").write_bytes(main.ljust(0x8000, z80.NOP))
    for name in "cbios_sub.rom", "cbios_logo_msx2+.rom":
        (tmp_path / name).write_bytes(bytes(0x4000))
    for engine in "c", "both":
        vdpsim(
            "run", *V9958, "--bios", ".", "--engine", engine, "--seconds", "0.01", "--record", f"{engine}.vdp"
        )
    recording = (tmp_path / "c.vdp").read_text()
    assert recording == (tmp_path / "both.vdp").read_text()
    starts = [
        int(line.split()[0]) for line in recording.splitlines() if line.endswith(("csw_n 0", "csr_n 0"))
    ]
    assert len(starts) > 100 and all(clock % 6 == 0 for clock in starts)


# Y = 10, J = -5 and K = 7; with bit 3, the last dot is Y = 11 in SCREEN 12 and palette entry 5 in SCREEN 10.
GROUP = bytes([0x57, 0x50, 0x53, 0x5F])
YJK, BRIGHTER, LIGHT_BLUE, ORANGE = (5, 17, 13), (6, 18, 15), (9, 13, 31), (31, 18, 0)
DUMP = struct.pack("<BHHH", 0xFE, 0, 3, 0) + GROUP
COPY = struct.pack("<HH", 4, 1) + GROUP
PALETTE = bytes([0x70, 0x04]) * 16


@pytest.mark.parametrize(
    "name, content, companion, last_dot",
    [
        ("a.S12", DUMP, None, BRIGHTER),
        ("a.yjk", GROUP, None, BRIGHTER),
        ("a.gls", COPY, None, BRIGHTER),
        ("a.s11", DUMP, None, LIGHT_BLUE),
        ("a.sca", GROUP.ljust(0xFA80, b"\0") + PALETTE, None, ORANGE),
        ("a.sra", DUMP, "a.pl7", ORANGE),
        ("a.gla", COPY, "a.pla", ORANGE),
    ],
    ids=range(7),
)
def test_screen_10_to_12(run, tmp_path, name, content, companion, last_dot):
    if companion:
        (tmp_path / companion).write_bytes(PALETTE)
    run(name, content, *V9958, "--png", "a.png", "--warn=error")
    picture = Image.open(tmp_path / "a.png").convert("RGB")
    dots = [tuple(round(level * 31 / 255) for level in picture.getpixel((2 * x, 0))) for x in range(5)]
    assert dots == [YJK, YJK, YJK, last_dot, (0, 0, 0)]
