"""vdptest on every kind of our MSX2, in lock-step, and on openMSX; and its picture questions."""

import random
import re
import sys

import pytest
from pictures import Picture
from programs import ROOT
from test_openmsx import openmsx  # noqa: F401
from vdptest_runs import BUILD, COM, ROM, Report, run_dos, screen_of, unsafe_writes

sys.path.insert(0, str(ROOT / "verif"))
from vdptest import items, model  # noqa: E402


@pytest.mark.parametrize("phase", "012345")
@pytest.mark.parametrize("hz", ["50", "60"])
@pytest.mark.parametrize("chip", ["v9938", "v9958"])
def test_it_passes_in_every_phase(vdpsim, chip, hz, phase):
    assert run_dos(vdpsim, "--chip", chip, "--hz", hz, "--phase", phase).is_clean()


def test_it_passes_in_lock_step(vdpsim):
    assert Report(vdpsim("run", COM, "--chip", "v9958", "--hz", "60", "--seconds", "60").stdout).is_clean()


@pytest.mark.parametrize("seed", range(3))
def test_no_item_depends_on_what_vram_held_or_on_when_it_starts(seed):
    library, luck = model.load(next(BUILD.glob("package/libv9938.so.*"))), random.Random(seed)
    for item in items.all_items(library):
        v9958, pal = bool(item.skipped_on & items.V9938), bool(item.skipped_on & items.AT_60_HZ)
        chip = model.Model(library, v9958, pal, 128 if item.skipped_on & items.ONLY_64_KB or seed else 64)
        chip.fill_vram(luck.randbytes(0x20000))
        chip.run(luck.randrange(800000))
        if item.kind != items.PICTURE:
            seen = chip.carry_out([*items.prologue().steps, *item.steps])
            slack = 1 if item.case.name.startswith("time-") else 0
            assert seen == pytest.approx(item.ours, abs=slack), item.case.name


def test_the_picture_questions_are_shown_safely_and_answered(vdpsim, tmp_path):
    answers = "ABN" + "A" * 16
    keys = ["--press=P@14"]
    for number, answer in enumerate(answers):
        keys += [f"--press=SPACE@{15 + 5 * number}", f"--press={answer}@{19.2 + 5 * number}"]
    options = "--engine", "c", "--chip", "v9958", "--hz", "60", *keys
    vdpsim("run", ROM, *options, "--seconds", "17", "--png", "first.png")
    assert set(Picture(tmp_path / "first.png").colours()) == {"000", "007", "700"}

    vdpsim("run", ROM, *options, "--seconds", "113", "--vram", "vram.bin", "--record", "run.vdp")
    report = Report(screen_of((tmp_path / "vram.bin").read_bytes()))
    assert report.is_clean() and f"Pictures: {answers} " in report.text
    assert unsafe_writes(tmp_path / "run.vdp") == []
    listed = vdpsim("decode", report.code).stdout
    assert re.search("backdrop-g7 +ours a green screen; the machine's: a screen of another colour", listed)


def test_escape_skips_the_pictures_of_the_dos_program(vdpsim):
    report = run_dos(vdpsim, "--args", "/p", "--press", "A@14", "--press", "ESC@15")
    assert "Pictures: A-------- " in report.text
    assert "not answered" in vdpsim("decode", report.code).stdout


def screen_on_openmsx(openmsx, folder, commands="", slot=("-cart",), machine="C-BIOS_MSX2"):  # noqa: F811
    save = "set f [open screen.txt w]; puts $f [get_screen]; close $f"
    openmsx(f"{commands}after time 20 {{{save}; exit}}", *slot, ROM, machine=machine)
    return (folder / "screen.txt").read_text()


def test_an_msx1_is_refused(openmsx, tmp_path):  # noqa: F811
    assert "needs an MSX2" in screen_on_openmsx(openmsx, tmp_path, machine="C-BIOS_MSX1")


def test_an_expanded_slot_and_garbage_in_memory_change_nothing(openmsx, tmp_path):  # noqa: F811
    (tmp_path / "noise.bin").write_bytes(random.Random(0).randbytes(0x20000))
    spoil = "debug write_block VRAM 0 $junk; debug write_block memory 0xc000 [string range $junk 0 8191]"
    start = int.from_bytes(ROM.read_bytes()[2:4], "little")
    commands = f"set junk [read [open noise.bin rb]]; debug set_bp {start} {{}} {{{spoil}}}; "
    report = Report(screen_on_openmsx(openmsx, tmp_path, commands, ("-ext", "slotexpander", "-cartd")))
    standard = Report(screen_on_openmsx(openmsx, tmp_path))
    assert (report.failures, report.differing) == (standard.failures, standard.differing)
    assert report.passed == standard.passed


def test_a_faster_cpu_skips_the_timings_and_nothing_else(openmsx, tmp_path):  # noqa: F811
    """openMSX breaks some rules, and which ones depends on its version."""
    standard = Report(screen_on_openmsx(openmsx, tmp_path))
    assert standard.passed > 200 and "skipped" not in standard.text
    for megahertz in 7.16, 28:
        faster = f"set z80_freq_locked off; set z80_freq {megahertz * 1e6:.0f}; "
        report = Report(screen_on_openmsx(openmsx, tmp_path, faster))
        assert "Timings skipped: the CPU is faster." in report.text
        assert report.failures == [
            name for name in standard.failures if not re.search("time-|-at-..-t", name)
        ]
        assert report.differing == standard.differing
