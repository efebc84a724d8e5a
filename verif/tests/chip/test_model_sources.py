"""csim/*.c as people compile it into their own programs: file by file, with no flag of ours."""

import os
import shlex
import subprocess
from pathlib import Path

import pytest

MODEL = Path(__file__).resolve().parents[3] / "csim"


def defined_names(*files):
    listing = subprocess.run(
        ["nm", "-gP", "--defined-only", *files], capture_output=True, check=True, text=True
    )
    return {line.split()[0] for line in listing.stdout.splitlines() if not line.endswith(":")}


def compile_each_file(folder, *flags):
    compiler = shlex.split(os.environ.get("CC", "cc"))
    subprocess.run([*compiler, "-std=c11", *flags, "-c", *MODEL.glob("*.c")], cwd=folder, check=True)


def assert_only_our_names(names):
    assert "v9938_tick" in names
    assert not {name for name in names if not name.startswith("v9938_")}


@pytest.mark.parametrize("plain", [False, True])
def test_only_our_names_leave_an_object_file(tmp_path, plain):
    compile_each_file(tmp_path, *["-DV9938_PLAIN"] * plain)
    assert_only_our_names(defined_names(*tmp_path.glob("*.o")))
    assert bool(defined_names(*tmp_path.glob("shortcut_*.o"))) != plain


def test_only_our_names_leave_the_library():
    assert_only_our_names(defined_names(Path(os.environ["VDPSIM"]).with_name("libv9938.a")))


def test_only_the_short_cuts_use_their_cache():
    users = {path.name for path in MODEL.glob("*.[ch]") if "derived" in path.read_text()}
    assert {name for name in users if not name.startswith("shortcut_")} == {"v9938.h"}
