"""The source archive is whole: it builds and installs by itself."""

import shutil

import pytest
from programs import ROOT, run

UNOPTIMISED = ["CFLAGS=-O0", "MODEL_CFLAGS=-O1", "OPTIMISE_fast=-O0", "OPTIMISE_wave=-O0"]


@pytest.fixture
def unpacked(tmp_path):
    run("make", "dist", f"BUILD={tmp_path}", cwd=ROOT)
    (archive,) = tmp_path.glob("v9938-*.tar.gz")
    run("tar", "-xf", archive, cwd=tmp_path)
    return tmp_path / archive.name.removesuffix(".tar.gz")


def test_it_installs_a_vdpsim_that_needs_neither_the_source_nor_sdl(unpacked, vdpsim, tmp_path):
    run("make", "install", "BUILD=build", "SDL=no", *UNOPTIMISED, f"PREFIX={tmp_path}", cwd=unpacked)
    shutil.rmtree(unpacked)
    vdpsim("run", "--engine", "c", "--png", "logo.png")
    run("bin/vdpsim", "run", "--engine", "c", "--expect-png", "logo.png", cwd=tmp_path)
    run("bin/vdpsim", "run", "share/v9938/examples/split.vdp", cwd=tmp_path)
    assert "without SDL2" in run("bin/vdpsim", "play", cwd=tmp_path, status=2).stderr


def test_it_makes_the_same_archive(unpacked):
    run("make", "dist", "BUILD=build", cwd=unpacked)
    first, second = (
        run("tar", "-tf", f"{unpacked.name}.tar.gz", cwd=unpacked / place) for place in ("..", "build")
    )
    assert first.stdout == second.stdout
