"""--record-from: the trace must end as the run does."""

import re

import pytest
from programs import ROOT

FIELD = 262 * 1368


def ends_alike(vdpsim, tmp_path, *options):
    vdpsim(
        "run", "a.vdp", "--engine", "c", "--expect-png", "a.png", "--vram", "b.bin", "--warn=error", *options
    )
    assert (tmp_path / "b.bin").read_bytes() == (tmp_path / "a.bin").read_bytes()


def record(vdpsim, source, moment, *options):
    outputs = "--record", "a.vdp", "--raster", "a.png", "--vram", "a.bin"
    return vdpsim("run", source, "--engine", "c", "--record-from", moment, *outputs, *options).stderr


def test_a_program_s_scene_costs_no_boot(run_com, vdpsim, tmp_path):
    source = """
        ld a,7 | rst 30h | db 0 | dw 5Fh | ld e,60
field:  ei | halt | di | ld a,e | out (99h),a | ld a,97h | out (99h),a
        ld b,100
byte:   ld a,r | out (98h),a | djnz byte
        dec e | jr nz,field
    """
    outputs = "--record", "a.vdp", "--raster", "a.png", "--vram", "a.bin"
    said = run_com(source, "--record-from", "5.3", *outputs).stderr
    assert "snapshot at 5.300 s" in said
    assert int((tmp_path / "a.vdp").read_text().split()[-2]) < 20e6
    ends_alike(vdpsim, tmp_path)


@pytest.mark.parametrize("example", sorted(path.name for path in (ROOT / "examples").glob("*.vdp")))
def test_each_example_from_its_middle(vdpsim, tmp_path, example):
    vdpsim("run", ROOT / "examples" / example, "--engine", "c", "--record", "whole.vdp")
    *events, end = (tmp_path / "whole.vdp").read_text().splitlines()
    last = int(end.split()[0])
    (tmp_path / "longer.vdp").write_text("\n".join([*events, f"{last + 3 * FIELD} end"]))
    record(vdpsim, "longer.vdp", str(last // 2))
    vdpsim("run", "a.vdp", "--engine", "c", "--expect-png", "a.png", "--vram", "b.bin")
    assert (tmp_path / "b.bin").read_bytes() == (tmp_path / "a.bin").read_bytes()


@pytest.mark.parametrize("ram, r9", [("128 xram", 0x00), ("64", 0x8A), ("16", 0x18)])
def test_reads_after_the_snapshot_get_the_same(vdpsim, tmp_path, ram, r9):
    """The trace's own expectations check the read buffer, the address, R#15 to R#17 and the flags."""
    (tmp_path / "t.vdp").write_text(f"""version 2
        ram {ram}
        0 noise 7
        +144 w 1 06 80 40 81 {0 if ram == "16" else 8:02x} 88 {r9:02x} 89 05 90 07 91 00 52
        +144 w 0 11 22 33
        +144 w 1 00 12
        {3 * FIELD} r 1
        +20000 r 0 11
        +144 r 0 22
        +144 r 1 00/80
        +144 w 2 17 05
        +144 w 3 05
        {7 * FIELD} end""")
    record(vdpsim, "t.vdp", str(3 * FIELD + 10000))
    ends_alike(vdpsim, tmp_path)


def test_it_waits_for_a_command_and_for_a_second_byte(vdpsim, tmp_path):
    fill = "+144 w 1 06 80 40 81 08 88 24 91\n+2000 w 3 00 00 00 00 00 01 40 00 55 00 c0\n"
    (tmp_path / "t.vdp").write_text(f"{fill}+144 w 1 04\n{3 * FIELD} w 1 87\n{6 * FIELD} end")
    assert "(field 3, line 1)" in record(vdpsim, "t.vdp", "0:20")
    (tmp_path / "t.vdp").write_text(f"{fill}{4 * FIELD} end")
    assert re.search(r"field 1, line \d+", record(vdpsim, "t.vdp", "0:20"))
    vdpsim("run", "a.vdp", "--expect-png", "a.png")


@pytest.mark.parametrize(
    "options, words",
    [
        ("--record-from 1", "needs --record"),
        ("--record a.vdp --record-from soon", "seconds such as 5.5"),
        ("--record a.vdp --record-from 1 --engine rtl", "needs the C model"),
        ("--record a.vdp --record-from 1s", "the run ends before --record-from"),
        ("--record a.vdp --record-from 0:1", "never at rest"),
    ],
)
def test_what_cannot_be_recorded_is_refused(vdpsim, tmp_path, options, words):
    (tmp_path / "t.vdp").write_text("100 w 1 00\n5000 end")
    assert words in vdpsim("run", "t.vdp", *options.split(), status=2).stderr
    assert not (tmp_path / "a.vdp").exists()
