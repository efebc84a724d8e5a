"""Runs a program as from a user's shell, and not from inside the make that runs the tests."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def run(*command, cwd, status=0, **variables):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    result = subprocess.run(
        command, cwd=cwd, env=environment | variables, capture_output=True, errors="replace"
    )
    assert result.returncode == status, result.stdout + result.stderr
    return result
