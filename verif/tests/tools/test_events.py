"""--events tells what a run did, and --symbols who did it."""

import csv
import subprocess

import c_bios
import pytest
import z80
from programs import ROOT

LINE = 1368
FIELD = 262 * LINE
TOP = 42  # the line of the field on which a picture of 192 lines begins
GRAPHIC_4 = "+144 w 1 08 88 06 80\n"
FILL = "+144 w 1 24 91\n+144 w 3 08 00 03 00 20 00 02 00 11 00 c0\n"


@pytest.fixture
def events(vdpsim, tmp_path):
    def run(*arguments, status=0):
        vdpsim("run", "--engine", "c", *arguments, "--events", "a.csv", status=status)
        with open(tmp_path / "a.csv", newline="") as file:
            rows = list(csv.DictReader(file))
        assert all(None not in row and None not in row.values() for row in rows)
        return rows

    return run


@pytest.fixture
def trace(events, tmp_path):
    def run(text, *options, status=0):
        (tmp_path / "a.vdp").write_text(text)
        return events("a.vdp", *options, status=status)

    return run


def only(rows, *kinds):
    return [row for row in rows if row["event"] in kinds]


def pick(rows, columns):
    return [tuple(row[name] for name in columns.split()) for row in rows]


def test_every_access_has_a_row(trace):
    rows = trace(
        f"{(TOP + 10) * LINE} w 1 f4\n+144 w 1 87 03 90 00 58\n+144 w 0 aa\n+144 w 2 71 04\n"
        "+144 w 1 00 18\n+144 r 0\n+144 r 1\n+144 r 2\n+144 end\n"
    )
    assert pick(rows[:2], "field line dot trace_line raster_line") == [
        ("0", "10", "0", "1", "52"),
        ("0", "10", "36", "2", "52"),
    ]
    assert len(rows) == 14
    assert pick([row for row in rows if row["event"] != "first-byte"], "event port subject value detail") == [
        ("register", "1", "R#7", "F4h", "text colour and backdrop: TC=15 BD=4"),
        ("register", "1", "R#16", "03h", "palette pointer: entry=3"),
        ("write-address", "1", "VRAM 01800h", "", ""),
        ("vram-write", "0", "VRAM 01800h", "AAh", ""),
        ("palette", "2", "P#3", "471h", "palette: red=7 green=4 blue=1"),
        ("read-address", "1", "VRAM 01800h", "", ""),
        ("vram-read", "0", "VRAM 01800h", "AAh", ""),
        ("status", "1", "S#0", "00h", "flags: F=0 5S=0 C=0 sprite=0"),
        ("ignored", "2", "port 2", "FFh", "no effect"),
    ]


@pytest.mark.parametrize("scroll", [0, 200])
def test_an_interrupt_comes_on_the_line_that_r19_names_and_a_read_acknowledges_it(trace, scroll):
    start = (TOP + 95) * LINE
    r19 = (95 + scroll) % 256
    rows = trace(f"+144 w 1 {scroll:x} 97 {r19:x} 93 10 80 01 8f\n{start + 2000} r 1\n+2000 end\n")
    rise, read, fall = rows[-3:]
    assert pick([rise, fall], "event subject line trace_line") == [
        ("interrupt", "FH", str(r19), ""),
        ("acknowledge", "FH", str(r19 + 1), "2"),
    ]
    assert read["detail"].endswith("FH=1")
    assert int(fall["duration"]) == int(fall["clock"]) - int(rise["clock"])
    # The pin agrees, to the clock.
    low, high = int(rise["clock"]), int(fall["clock"])
    trace(
        f"+144 w 1 {scroll:x} 97 {r19:x} 93 10 80 01 8f\n{low - 1} int 1\n{low} int 0\n{start + 2000} r 1\n"
        f"{high - 1} int 0\n{high} int 1\n+9 end\n"
    )


def test_an_interrupt_that_a_reset_ends_is_blamed_on_no_access(trace):
    rows = trace(f"version 2\n+144 w 1 20 81\n{FIELD - 100} set reset_n 0\n+2000 end\n")
    assert pick(rows[2:], "event subject trace_line") == [("interrupt", "F", ""), ("acknowledge", "F", "")]


def test_a_command_has_its_operands_and_its_duration(trace):
    rows = trace(f"{GRAPHIC_4}{FILL}+3000 w 1 64 aa c0 ae\n+2000 w 1 00 ae\n+2000 end\n")
    first, second = "HMMV dx=8 dy=3 nx=32 ny=2 clr=11h", "HMMV dx=8 dy=5 nx=32 ny=100 clr=11h"
    commands = only(rows, "command-start", "command-end")
    assert pick(commands, "event subject detail trace_line") == [
        ("command-start", "HMMV", first, "3"),
        ("command-end", "HMMV", first, "3"),
        ("command-start", "HMMV", second, "4"),
        ("command-end", "HMMV", second + "; cut short by the next command", "4"),
        ("command-start", "STOP", "STOP", "5"),
        ("command-end", "STOP", "STOP", "5"),
    ]
    duration = int(commands[1]["duration"])
    assert duration == int(commands[1]["clock"]) - int(commands[0]["clock"]) and 32 * 48 < duration < 32 * 60


def test_a_fault_follows_its_access_and_later_bytes_have_their_true_address(trace, tmp_path):
    # GRAPHIC 1 has no slot from 1264 to 1328.
    text = f"+144 w 1 08 88\n{100 * LINE + 1232} w 0 01\n+30 w 0 02\n+2000 w 0 03\n+2000 end\n"
    rows = trace(text, "--vram", "a.bin")[2:]
    assert pick(rows, "event subject trace_line") == [
        ("vram-write", "VRAM 00000h", "2"),
        ("vram-write", "VRAM 00001h", "3"),
        ("fault", "lost-access", "3"),
        ("vram-write", "VRAM 00001h", "4"),
    ]
    assert (tmp_path / "a.bin").read_bytes()[1] == 3 and "back by 1" in rows[3]["detail"]
    assert only(trace(text, "--warn=error", status=1), "fault") == [rows[2]]


def test_a_v9958_has_its_registers_and_its_wait(trace):
    rows = trace("+144 w 1 04 99\n+144 w 0 01\n+24 w 0 02\n+2000 end\n", "--chip", "v9958")
    assert pick(rows[1:], "event subject") == [
        ("register", "R#25"),
        ("vram-write", "VRAM 00000h"),
        ("ignored", "port 0"),
        ("fault", "lost-to-wait"),
    ]
    assert "WTE=1" in rows[1]["detail"]


def test_a_read_through_the_pins_has_its_answer(trace):
    text = "version 2\n+144 w 1 01 8f\n+144 set mode 1\n+0 set csr_n 0\n+20 set csr_n 1\n"
    text += "+30 w 1 02 8f\n+30 r 1\n+99 end\n"
    first, second = only(trace(text, "--chip", "v9958"), "status")
    assert (first["subject"], first["value"], second["subject"]) == ("S#1", "04h", "S#2")
    assert int(second["value"][:-1], 16) & 0x0C == 0x0C


def test_the_lock_step_gives_the_same_rows(trace):
    text = f"{GRAPHIC_4}+144 w 1 60 81\n{FILL}+30 w 0 01 02 03 04\n{FIELD + 100} r 1\n+2000 end\n"
    rows = trace(text)
    assert len({row["event"] for row in rows}) >= 9
    assert trace(text, "--engine", "both") == rows


@pytest.mark.parametrize("text, fields", [("1-2", "12"), ("2", "2"), ("2-", "23"), ("9-", "")])
def test_a_range_of_fields(trace, text, fields):
    rows = trace("".join(f"{field * FIELD} r 1\n" for field in range(4)), "--fields", text)
    assert "".join(row["field"] for row in only(rows, "status")) == fields


@pytest.mark.parametrize(
    "options, words",
    [
        ("--events a.csv --engine rtl", "--events needs the C model"),
        ("--fields 1-2", "--fields needs --events or --inspect"),
        ("--events a.csv --fields 3-2", "expected a range of fields"),
        ("--events a.csv --fields -2", "expected a range of fields"),
        ("--events a.csv --symbols none.sym", "none.sym: cannot read"),
        ("--events a.csv --inspect a.html --fields 5-65", "at most 60 fields; try --fields 5-64"),
        ("--inspect a.html --fields 5-", "at most 60 fields"),
        ("--inspect a.html --fields 5-9", "a.html: not written: the run ended in field 1"),
    ],
)
def test_refusals_leave_nothing(vdpsim, tmp_path, options, words):
    (tmp_path / "a.vdp").write_text("")
    assert words in vdpsim("run", "a.vdp", "--engine", "c", *options.split(), status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["a.vdp"]


# --- Labels ---


@pytest.fixture
def labelled(events, tmp_path):
    """A BIOS of a few bytes writes a port and jumps into the cartridge, which does so at 4019h and 401Dh."""
    bios = z80.DI + z80.out(0x98, 0) + z80.out(0xA8, 0x04) + b"\x0e\x98\xc3\x18\x40"
    (tmp_path / "bios").write_bytes(bios.ljust(0x8000, z80.NOP))
    (tmp_path / "a.rom").write_bytes(z80.cartridge(z80.NOP + b"\xd3\x98" + z80.PAUSE + b"\xed\xa3"))

    def run(symbols):
        (tmp_path / "a.sym").write_bytes(symbols if isinstance(symbols, bytes) else symbols.encode())
        return events("a.rom", "--bios", "bios", "--seconds", "0.001", "--symbols", "a.sym")

    return run


PASMO = "PORT\t\tEQU 00002H\nsend\t\tEQU 04019H\nlater\t\tEQU 04020H\n"
SDCC_MAP = """ASxxxx Linker V03.00 + NoICE + sdld,  page 1.
_CODE                               00004019    00000019 =          25. bytes (REL,CON)
      Value  Global                              Global Defined In Module
     00004019  s__CODE
     00004019  send                               main
"""


@pytest.mark.parametrize(
    "symbols",
    [
        PASMO,
        PASMO.replace("\n", "\r\n").encode("utf-16"),
        "\ufeffsend equ $4019",
        "; sjasmplus\nsend: EQU 0x00004019\nMINUS: EQU 0xFFFF401B\n",
        "DEF s__CODE 0x4019\nDEF A$main$55 0x401D\nDEF send 0x14019\nLOAD main.ihx\n",
        "DEF C$main.c$2$0_0$2 0x4019\nDEF Fmain$send$0$0 0x4019\n",
        SDCC_MAP,
    ],
)
def test_each_access_has_its_instruction_and_its_label(labelled, symbols):
    assert pick(labelled(symbols), "z80 label instruction") == [
        ("0003h", "BIOS", "OUT (n),A"),
        ("4019h", "send", "OUT (n),A"),
        ("401Dh", "send+4", "OUTI"),
    ]


@pytest.mark.parametrize(
    "name, cell",
    [
        ('a,"b"', 'a,"b"'),
        ("=1+1", "'=1+1"),
        ('@SUM(1,"2")', '\'@SUM(1,"2")'),
        ("-x\x1b", "'-x?"),
        ("ñ" * 999,) * 2,
    ],
    ids=["quotes", "formula", "both", "control", "long"],
)
def test_a_label_stays_text(labelled, name, cell):
    assert labelled(f"{name} EQU 4019H")[1]["label"] == cell


@pytest.mark.parametrize(
    "symbols, words",
    [
        (
            b"a EQU 1\r\nb EQU 40G0H\r\n",
            "a.sym:2: expected one address, such as 04000H or 0x4000, not '40G0H'",
        ),
        (b"a EQU\n", "a.sym:1: expected one address"),
        (b"", "a.sym: no labels found"),
        (b"  0 _main   000010 GR\n", "the .noi or .map file of SDCC's linker"),
        (b"AB\0\0", "a.sym:1: a zero byte"),
        (b"a" * 5000, "a.sym:1: a line of a symbol file may have 4096 bytes"),
    ],
    ids=range(6),
)
def test_a_bad_symbol_file_is_refused(vdpsim, tmp_path, symbols, words):
    (tmp_path / "a.sym").write_bytes(symbols)
    assert words in vdpsim("run", "--engine", "c", "--events", "a.csv", "--symbols", "a.sym", status=2).stderr


def test_a_warning_has_its_label(vdpsim, labelled, tmp_path):
    labelled(PASMO)
    (tmp_path / "a.rom").write_bytes(z80.cartridge(z80.NOP + z80.set_register(9, 1)))
    options = "a.rom --bios bios --engine c --seconds 0.001 --symbols a.sym --warn"
    assert "), in send+6\n" in vdpsim("run", *options.split()).stderr


# --- The manual's walk-through ---


def split_lines(rows):
    return {row["line"] for row in rows if (row["subject"], row["value"]) == ("R#7", "0Ch")}


def test_the_flickering_split_leads_to_its_instruction_and_the_cure_works(events, tmp_path):
    def run(source, *options):
        (tmp_path / "flicker.asm").write_text(source)
        subprocess.run(["pasmo", "flicker.asm", "flicker.rom", "flicker.sym"], cwd=tmp_path, check=True)
        return events("flicker.rom", "--symbols", "flicker.sym", "--fields", "260-", *options)

    source = (ROOT / "examples" / "flicker.asm").read_text()
    rows = run(source)
    assert len(split_lines(rows)) > 5 and not only(rows, "fault")
    table = (tmp_path / "a.csv").read_text()
    for line in (ROOT / "docs" / "timing-debugger.md").read_text().splitlines():
        if line[:3].isdigit() and line[3] == ",":
            # The manual's fields, lines and dots are those after a boot of C-BIOS 0.28.
            assert (f"\n{line}" if c_bios.IS_0_28 else line.split(",", 3)[3]) in table

    # --inspect needs every edge of every strobe, which the C model otherwise makes by itself.
    assert run(source, "--inspect", "a.html", "--fields", "260-262") == [
        row for row in rows if row["field"] < "263"
    ]

    bug = "copy:   otir\n        ei "
    assert bug in source
    assert len(split_lines(run(source.replace(bug, "        ei\ncopy:   otir ")))) == 1
