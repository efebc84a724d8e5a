"""`pip install` from a git URL, into a new environment, gives a typed package that runs the manual's code."""

import re
import sys

import pytest
from programs import ROOT, run


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pip")
    run("make", "dist", f"BUILD={folder}/dist", cwd=ROOT)
    source = folder / "source"
    source.mkdir()
    run("tar", "-xf", *folder.glob("dist/*.tar.gz"), "--strip-components=1", cwd=source)
    for command in (
        "init",
        "add .",
        "-c user.name=test -c user.email=test -c commit.gpgsign=no commit -m test",
    ):
        run("git", *command.split(), cwd=source)
    run(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=folder)
    python = folder / "venv/bin/python"
    pip = sys.executable, "-m", "pip", "--python", python
    run(*pip, "install", "--no-compile", f"git+{source.as_uri()}", cwd=folder, CXX="false")
    return python


def test_the_manuals_code_runs_and_is_well_typed(python, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), flags=re.S)
    (tmp_path / "manual.py").write_text("".join(blocks))
    assert "LOST_ACCESS" in run(python, "manual.py", cwd=tmp_path).stdout
    mypy = sys.executable, "-m", "mypy", "--strict", "--python-executable", python
    run(*mypy, "manual.py", cwd=tmp_path)
    wrong = run(*mypy, "-c", "import v9938; v9938.Chip().run('a field')", cwd=tmp_path, status=1)
    assert "[arg-type]" in wrong.stdout
