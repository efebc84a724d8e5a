"""The benchmark's scenes give one result on every path. Nothing is timed here."""

import json
import os
import subprocess
from pathlib import Path

import pytest


def checksum(scene, path, fields=2):
    command = [Path(os.environ["VDPSIM"]).with_name("vdpbench"), scene, "--path", path, f"--fields={fields}"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["checksum"]


@pytest.mark.parametrize("scene", ["idle", "sprites", "commands", "text", "upload", "boot", "yjk"])
def test_the_paths_agree(scene):
    assert len({checksum(scene, path) for path in ("run", "tick", "rtl", "lock-step")}) == 1


@pytest.mark.parametrize("scene", ["commands", "upload"])
def test_the_checksum_follows_the_work_done(scene):
    assert checksum(scene, "run", 2) != checksum(scene, "run", 3)
