"""The script that records a trace in openMSX, against the real openMSX."""

import os
import subprocess
from pathlib import Path

import pytest
import z80
from pictures import BLUE, RED, WHITE, Picture
from z80 import DI, read_port, set_register

SCRIPT = Path(__file__).resolve().parents[2] / "msx" / "vdp_trace.tcl"
RG8SAV = 0xFFE7  # from which the BIOS sets R#8 again
SETTINGS = """<!DOCTYPE settings SYSTEM 'settings.dtd'>
<settings><settings>
<setting id="sound_driver">null</setting>
</settings></settings>
"""
DUMP_VRAM = (
    "set f [open openmsx.bin wb]; puts -nonewline $f [debug read_block {physical VRAM} 0 131072]; close $f"
)


@pytest.fixture
def openmsx(tmp_path):
    def run(commands, *options, machine="C-BIOS_MSX2"):
        (tmp_path / "settings.xml").write_text(SETTINGS)
        folders = dict.fromkeys(["HOME", "OPENMSX_HOME", "TMPDIR"], str(tmp_path))
        environment = os.environ | folders | {"SDL_VIDEODRIVER": "dummy"}
        command = ["openmsx", "-setting", "settings.xml", "-machine", machine, *options, "-script", SCRIPT]
        # openMSX 20 takes no renderer from the settings file, and aborts when it cannot open its own.
        command += ["-command", f"set renderer none; set throttle off; {commands}"]
        subprocess.run(command, cwd=tmp_path, env=environment, check=True, timeout=300)

    return run


@pytest.mark.parametrize(
    "start", ["vdp_trace start a.vdp 2", "after time 1.9 {vdp_trace start a.vdp}"], ids=["power-on", "later"]
)
def test_the_boot_replays_to_the_logo(openmsx, vdpsim, tmp_path, start):
    openmsx(f"{start}; after time 2 {{{DUMP_VRAM}; exit}}")
    vdpsim("run", "--engine", "c", "--png", "logo.png")
    vdpsim("run", "a.vdp", "--engine", "c", "--vram", "vdpsim.bin", "--expect-png", "logo.png")
    assert (tmp_path / "vdpsim.bin").read_bytes() == (tmp_path / "openmsx.bin").read_bytes()


@pytest.mark.parametrize("machine", ["C-BIOS_MSX1", "C-BIOS_MSX2"])
def test_a_later_start_keeps_the_picture_with_vr_0(openmsx, vdpsim, tmp_path, machine):
    init32, chput = b"\xcd\x6f\x00", b"\xcd\xa2\x00"
    vr_0 = set_register(8, 0) + z80.store(RG8SAV, 0) if machine.endswith("2") else b""
    (tmp_path / "a.rom").write_bytes(z80.cartridge(vr_0 + init32 + b"\x3eA" + chput))
    openmsx("after time 6 {vdp_trace start a.vdp}; after time 6.1 exit", "-cart", "a.rom", machine=machine)
    vdpsim("run", "a.vdp", "--engine", "c", "--png", "a.png")
    picture = Picture(tmp_path / "a.png")
    assert picture.colours()[WHITE] == picture.colours((0, 0, 64, 16))[WHITE]


def test_an_msx2_plus_is_recorded_as_a_v9958_with_its_registers(openmsx, vdpsim, tmp_path):
    (tmp_path / "a.rom").write_bytes(z80.cartridge(DI + set_register(25, 0x02) + set_register(26, 5)))
    openmsx(
        "after time 4.6 {vdp_trace start a.vdp}; after time 4.7 exit",
        "-cart",
        "a.rom",
        machine="C-BIOS_MSX2+_JP",  # the ROM of --hz 60, in every version of C-BIOS
    )
    vdpsim("run", "a.rom", "--chip=v9958", "--hz=60", "--engine=c", "--seconds=4.7", "--png", "direct.png")
    vdpsim("run", "a.vdp", "--engine", "c", "--expect-png", "direct.png")


def test_only_a_trace_is_overwritten(openmsx, tmp_path):
    (tmp_path / "game.rom").write_text("precious")
    save_why = "set f [open why w]; puts $f $why; close $f"
    openmsx(f"catch {{vdp_trace start game.rom}} why; {save_why}; after time 0.1 exit")
    assert "must end in .vdp" in (tmp_path / "why").read_text()
    assert (tmp_path / "game.rom").read_text() == "precious"


@pytest.mark.parametrize("r9", [0x00, 0x02, 0x08, 0x0A], ids=["60", "50", "60i", "50i"])
def test_a_split_stays_on_its_line(openmsx, vdpsim, tmp_path, r9):
    def wait_for(status, rotate):
        return set_register(15, status) + read_port(0x99) + rotate + b"\x30\xfb"

    clear_fh = set_register(15, 1) + read_port(0x99)
    loop = wait_for(0, b"\x07") + set_register(7, 4) + clear_fh + wait_for(1, b"\x0f") + set_register(7, 8)
    setup = DI + set_register(1, 0) + set_register(9, r9) + set_register(19, 99) + set_register(0, 0x10)
    (tmp_path / "split.rom").write_bytes(z80.cartridge(setup + loop + bytes([0x18, 254 - len(loop)])))
    openmsx("after time 4.2 {vdp_trace start a.vdp}; after time 4.6 exit", "-cart", "split.rom")

    trace = tmp_path / "a.vdp"
    trace.write_text(trace.read_text() + "+24 end\n")
    vdpsim("run", "a.vdp", "--engine", "c", "--png", "a.png")
    picture = Picture(tmp_path / "a.png")
    assert set(picture.colours((0, 0, 512, 2 * 100))) == {BLUE}
    assert set(picture.colours((0, 2 * 101, 512, 384))) == {RED}
