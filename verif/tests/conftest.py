"""Fixtures for the tests that run vdpsim as a user would."""

import os
import subprocess

import pytest


@pytest.fixture
def vdpsim(tmp_path):
    """Runs vdpsim in the test's own directory, and checks its exit status."""

    def run(*arguments, status=0):
        command = [os.environ["VDPSIM"], *arguments]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert result.returncode == status, result.stderr
        return result

    return run


# `bdos N` calls a function. `show` prints A as two digits and a space, and changes no register.
COM_PRELUDE = """
        org 100h
bdos    macro function
        ld c,function
        call 5
        endm
show    macro
        call show_a
        endm
"""
COM_POSTLUDE = """
        jp 0
show_a: irp pair,af,bc,de,hl,af
        push pair
        endm
        rept 4
        rrca
        endm
        call digit
        pop af
        call digit
        ld e,' '
        bdos 2
        irp pair,hl,de,bc,af
        pop pair
        endm
        ret
digit:  and 15
        add a,90h
        daa
        adc a,40h
        daa
        ld e,a
        bdos 2
        ret
"""


@pytest.fixture
def run_com(vdpsim, tmp_path):
    """Assembles an MSX-DOS program, in which ` | ` parts instructions too, and runs it."""

    def run(source, *options, status=0):
        (tmp_path / "test.asm").write_text(COM_PRELUDE + source.replace(" | ", "\n ") + COM_POSTLUDE)
        subprocess.run(["pasmo", "test.asm", "TEST.COM"], cwd=tmp_path, check=True)
        return vdpsim("run", "TEST.COM", "--engine", "c", "--seconds", "20", *options, status=status)

    return run
