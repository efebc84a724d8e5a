"""mk/install-missing, on a pretended system: the only programs are those that the test lays out."""

import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[3] / "mk" / "install-missing"
NEEDS = ["bash=bash", "widget=widget", "widget=widget-tool", "gadget-data=/no/such/gadget:/nor/this"]
COMMAND = "sh -c 'apt-get update && apt-get install widget gadget-data'"


@pytest.fixture
def install(tmp_path):
    def run(needs=NEEDS, user=0, auto_install="yes", sudo=False):
        for name in "bash", "env", "touch", "true":
            (tmp_path / name).symlink_to(shutil.which(name))
        programs = {"id": f"echo {user}", "apt-get": 'echo "$*" >> calls'}
        if sudo:
            programs["sudo"] = '[ "$1" = -n ] || { echo sudo >> calls; "$@"; }'
        for name, body in programs.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        (tmp_path / "calls").touch()
        result = subprocess.run(
            [SCRIPT, "stamp", *needs],
            cwd=tmp_path,
            env={"PATH": str(tmp_path), "AUTO_INSTALL": auto_install},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        return result.returncode, result.stdout + result.stderr, (tmp_path / "calls").read_text().splitlines()

    return run


def test_it_is_silent_when_nothing_is_missing(install):
    assert install(needs=["bash=bash", "root=/", "data=/no/such/data:/"]) == (0, "", [])


@pytest.mark.parametrize("yes", ["yes", "1", "True"])
def test_root_installs_what_is_missing_and_says_so(install, yes):
    status, said, calls = install(auto_install=yes)
    assert status == 0 and "Installing with apt-get: widget gadget-data" in said
    assert calls[0].endswith(" update") and calls[1].endswith("recommends widget gadget-data")


def test_a_user_goes_through_sudo(install):
    status, _, calls = install(user=1000, sudo=True)
    assert status == 0 and calls[2] == "sudo" and calls[3].endswith("widget gadget-data")


@pytest.mark.parametrize(
    "situation",
    [{"user": 1000}] + [{"auto_install": no} for no in ("no", "No", "0", "false", "off", "", "nein")],
)
def test_otherwise_it_prints_the_one_command_and_stops(install, situation):
    status, said, calls = install(**situation)
    assert (status, calls) == (1, []) and COMMAND in said
