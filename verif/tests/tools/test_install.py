"""What `make install` gives works outside the checkout, from a clone and from the source archive."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from pictures import DEFAULT_PALETTE, Picture

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.path.relpath(Path(os.environ["VDPSIM"]).parent, ROOT))
UNOPTIMISED = ["CFLAGS=-O0", "MODEL_CFLAGS=-O1", "OPTIMISE_fast=-O0", "OPTIMISE_wave=-O0"]


def run(*command, cwd, **variables):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    result = subprocess.run(
        command, cwd=cwd, env=environment | variables, capture_output=True, errors="replace"
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    run("make", "dist", f"BUILD={folder}", cwd=ROOT)
    (archive,) = folder.glob("v9938-*.tar.gz")
    run("tar", "-xf", archive, cwd=folder)
    return folder / archive.name.removesuffix(".tar.gz")


@pytest.fixture(scope="module", params=["clone", "archive"])
def prefix(request, tmp_path_factory):
    """The archive is built without SDL2, and without optimising, which is quicker."""
    prefix = tmp_path_factory.mktemp("installed") / "a prefix"
    if request.param == "clone":
        run("make", "install", f"BUILD={BUILD}", f"PREFIX={prefix}", cwd=ROOT)
        return prefix
    source = request.getfixturevalue("unpacked")
    run("make", "install", "SDL=no", *UNOPTIMISED, f"PREFIX={prefix}", cwd=source, CCACHE_NOHASHDIR="1")
    shutil.rmtree(source / "build")
    refusal = subprocess.run([prefix / "bin/vdpsim", "play"], capture_output=True, text=True)
    assert (refusal.returncode, "without SDL2" in refusal.stderr) == (2, True)
    return prefix


def pkg_config(prefix, *options):
    return shlex.split(
        run("pkg-config", *options, "v9938", cwd=prefix, PKG_CONFIG_PATH="lib/pkgconfig").stdout
    )


def test_vdpsim_boots_c_bios(prefix, vdpsim, tmp_path):
    vdpsim("run", "--engine", "c", "--png", "logo.png")
    run(prefix / "bin/vdpsim", "run", "--engine", "c", "--expect-png", "logo.png", cwd=tmp_path)
    run(prefix / "bin/vdpsim", "run", prefix / "share/v9938/examples/split.vdp", cwd=tmp_path)


@pytest.mark.parametrize("compiler", ["cc -std=c11", "cc -static", "c++ -x c++"])
def test_the_example_draws_its_picture(prefix, tmp_path, compiler):
    source, flags = prefix / "share/v9938/examples/draw.c", pkg_config(prefix, "--cflags", "--libs")
    run(*f"{compiler} -Wall -Wextra -Wpedantic -Werror -o draw".split(), source, *flags, cwd=tmp_path)
    run("sh", "-c", "./draw > bars.ppm", cwd=tmp_path, LD_LIBRARY_PATH=str(prefix / "lib"))
    picture = Picture(tmp_path / "bars.ppm")
    for y in 42, 233:
        assert [picture.at(129 + 32 * bar, y) for bar in range(16)] == DEFAULT_PALETTE


@pytest.mark.parametrize("library, table", [("libv9938.so", "--dynamic"), ("libv9938.a", "--extern-only")])
def test_the_libraries_export_exactly_the_header(prefix, library, table):
    header = re.sub(r"/\*.*?\*/", "", (prefix / "include/v9938.h").read_text(), flags=re.S)
    symbols = run("nm", table, "--defined-only", library, cwd=prefix / "lib").stdout
    assert set(re.findall(r"^\w+ \w (\S+)$", symbols, re.M)) == set(re.findall(r"(v9938_\w+)\(", header))


def test_the_rtl_compiles_from_its_list(prefix, tmp_path):
    (folder,) = pkg_config(prefix, "--variable=rtldir")
    run("iverilog", "-s", "v9938_pins", "-f", "v9938.f", "-o", tmp_path / "chip", cwd=folder)


def test_the_manual_page_has_every_option(prefix, vdpsim):
    page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", "share/man/man1/vdpsim.1", cwd=prefix)
    assert page.stderr == ""
    assert set(re.findall(r"--\w[\w-]*", vdpsim("--help").stdout)) <= set(
        re.findall(r"--\w[\w-]*", page.stdout)
    )


def test_destdir_is_only_a_staging_place_and_uninstall_empties_it(tmp_path):
    places = [f"BUILD={BUILD}", f"DESTDIR={tmp_path}", "PREFIX=/opt/msx"]
    run("make", "install", *places, cwd=ROOT)
    assert pkg_config(tmp_path / "opt/msx", "--cflags") == ["-I/opt/msx/include"]
    run("make", "uninstall", *places, cwd=ROOT)
    assert [path for path in tmp_path.rglob("*") if not path.is_dir()] == []


def test_make_leaves_nothing_for_make_install_to_build(tmp_path):
    def commands(goal):
        return set(run("make", "-n", "-j1", goal, f"BUILD={tmp_path}", cwd=ROOT).stdout.splitlines())

    assert {command.split()[0] for command in commands("install") - commands("all")} == {
        "install",
        "ln",
        "printf",
    }


def test_a_relative_prefix_is_found_from_anywhere(tmp_path):
    run("make", "install", f"BUILD={BUILD}", f"PREFIX={os.path.relpath(tmp_path, ROOT)}", cwd=ROOT)
    (folder,) = pkg_config(tmp_path, "--variable=includedir")
    assert Path(folder).is_absolute() and (Path(folder) / "v9938.h").exists()


def test_the_archive_makes_the_same_archive(unpacked):
    run("make", "dist", cwd=unpacked)
    first, second = (
        run("tar", "-tf", f"{unpacked.name}.tar.gz", cwd=unpacked / place) for place in ("..", "build")
    )
    assert first.stdout == second.stdout
