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
