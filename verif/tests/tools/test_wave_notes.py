"""A waveform tells what the program does: accesses in words, registers, flags and faults."""

import re

import pytest
import z80

LINE = 1368
PICOSECONDS = 1e12 / 21477270
START = 100 * LINE + 1232  # GRAPHIC 1 has no slot from 1264 to 1328
TRACE = f"""+100 w 1 04 87 08 99 02 8f 00 40
{START} w 0 01
+30 w 0 02
+400 r 1
+200 w 1 c0 ae
+3000 end
"""


def changes_in(path):
    """For each signal outside the chip, as 'scope.name', its values by the clock on which they begin."""
    heading, _, body = path.read_text().partition("$enddefinitions")
    names, scopes = {}, []
    for words in map(str.split, heading.splitlines()):
        if words[:1] == ["$scope"]:
            scopes.append(words[2])
        elif words[:1] == ["$upscope"]:
            scopes.pop()
        elif words[:1] == ["$var"] and len(scopes) == 3:
            names.setdefault(words[3], []).append(f"{scopes[2]}.{words[4]}")
    changes, clock = {}, 0
    for line in body.splitlines():
        if line.startswith("#"):
            clock = round(int(line[1:]) / PICOSECONDS)
        elif match := re.fullmatch(r"b([01]+) (\S+)", line) or re.fullmatch(r"([01])(\S+)", line):
            for name in names.get(match[2], []):
                changes.setdefault(name, {})[clock] = int(match[1], 2)
    return changes


def texts(values):
    return {clock: value.to_bytes(64).decode().strip("\0 ") for clock, value in values.items()}


@pytest.fixture
def wave(vdpsim, tmp_path):
    def run(*options):
        (tmp_path / "a.vdp").write_text(TRACE)
        vdpsim("run", "a.vdp", "--wave", "a.vcd", "--wave-from", "0:100", "--wave-to", "0:102", *options)
        return changes_in(tmp_path / "a.vcd")

    return run


@pytest.mark.parametrize("engine", ["both", "c", "rtl"])
def test_accesses_are_put_in_words_beside_their_line_of_the_trace(wave, engine):
    changes = wave("--engine", engine)
    access = texts(changes["cpu.access"])
    assert access[START + 30] == "VRAM 00001h = 02h"
    assert access[START + 430] == "S#2"
    assert access[START + 432].startswith("S#2 reads 0Ch, flags: TR=0")
    assert access[START + 830].startswith("R#46 = C0h, HMMV dx=0 dy=0")
    assert changes["trace.trace_line"][START + 30] == 3
    assert list(changes["registers.r7"].values()) == [4]
    assert "registers.r25" not in changes


def test_registers_and_flags_change_as_the_access_arrives(wave):
    changes = wave("--engine", "c", "--chip", "v9958")
    arrival = START + 830 + 25
    assert changes["registers.r46"] == {100 * LINE: 0, arrival: 0xC0}
    assert changes["status.CE"] == {100 * LINE: 0, arrival: 1}
    assert changes["registers.r25"] == {100 * LINE: 8}


def test_a_fault_has_a_pulse_and_a_marker_and_the_view_opens_there(wave, tmp_path):
    changes = wave()
    (rise,) = (clock for clock, level in changes["faults.fault"].items() if level)
    assert START + 30 < rise < START + 200
    assert texts(changes["faults.fault_kind"])[rise] == "lost-access"

    view = (tmp_path / "a.gtkw").read_text()
    zoom, cursor, marker_a, marker_b = re.search(r"^\*(\S+) (\S+) (\S+) (\S+)", view, re.M).groups()
    assert cursor == marker_a == str(round((START + 30) * PICOSECONDS)) and marker_b == "-1"
    assert "[markername] Alost-access\n" in view
    left = int(re.search(r"\[timestart\] (\d+)", view)[1]) / PICOSECONDS
    assert START - LINE < left < START and float(zoom) < -23


def test_the_z80s_address_is_that_of_the_instruction(vdpsim, tmp_path):
    """The program stands in for the BIOS, which saves the boot."""
    (tmp_path / "bios").write_bytes((z80.DI + z80.out(0x98, 1, 2) + z80.FOREVER).ljust(0x8000, z80.NOP))
    vdpsim("run", "--bios", "bios", "--engine", "c", "--seconds", "0.0001", "--wave", "a.vcd")
    assert list(changes_in(tmp_path / "a.vcd")["z80.z80_address"].values()) == [0, 3, 7]
