"""Runs vdptest, and reads its result."""

import os
import re
from pathlib import Path

BUILD = Path(os.environ["VDPSIM"]).parent
ROM, COM = BUILD / "vdptest.rom", BUILD / "vdptest.com"


class Report:
    def __init__(self, text):
        self.text = text
        self.passed, self.failed = map(
            int, re.search(r"^ *(\d+) passed, (\d+) failed\b", text, re.M).groups()
        )
        failures = re.search(r"Failed:(.*?)Questions", text, re.S)
        self.failures = failures[1].split() if failures else []
        self.differing = re.findall(r"\w\w\*\w\w (\S+)", text)
        self.agreeing = re.findall(r"\w\w=\w\w (\S+)", text)
        self.code = re.search(r"Code:(.*?)vdptest", text, re.S)[1].strip()

    def is_clean(self):
        return self.passed >= 100 and len(self.agreeing) >= 30 and not self.failed and not self.differing


def screen_of(vram):
    """The 24 lines of the BIOS's TEXT 2."""
    return "\n".join(vram[start : start + 80].decode("latin-1").rstrip() for start in range(0, 1920, 80))


def run_dos(vdpsim, *options):
    return Report(vdpsim("run", COM, "--engine", "c", "--seconds", "60", *options).stdout)


def register_writes(trace):
    """The clock, the register and the byte of each, in a recording."""
    first, r17 = None, 0
    for clock, kind, port, value in re.findall(r"^(\d+) ([wr]) (\d) ?(\w*)", trace.read_text(), re.M):
        number, byte = None, int(value or "0", 16)
        if kind == "w" and port == "1":
            if first is None:
                first = byte
                continue
            number, byte, first = byte & 63 if byte >> 6 == 2 else None, first, None
        elif kind == "w" and port in "23":
            first = None if first is None else byte
            if port == "3":
                number, r17 = r17 & 63, r17 if r17 & 0x80 else (r17 + 1) & 63
                number = None if number == 17 else number
        elif port in "01":
            first = None
        if number is not None:
            r17 = byte if number == 17 else r17
            yield int(clock), number, byte


# DG, IE2 and the TMS9918A's external video; the mouse, the light pen and the colour bus; external sync, DC
# and the V9958's test bits; VDS and WTE.
FORBIDDEN = {0: 0x61, 8: 0xD0, 9: 0x71, 15: 0x40, 25: 0x24}


def unsafe_writes(trace):
    writes = list(register_writes(trace))
    assert len(writes) > 5000
    return [write for write in writes if write[2] & FORBIDDEN.get(write[1], 0)]
