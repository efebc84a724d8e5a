"""What `make install` gives works outside the checkout."""

import os
import re
import shlex
from pathlib import Path

import pytest
from pictures import DEFAULT_PALETTE, Picture
from programs import ROOT, run

BUILD = Path(os.path.relpath(Path(os.environ["VDPSIM"]).parent, ROOT))


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("installed") / "a prefix"
    run("make", "install", f"BUILD={BUILD}", f"PREFIX={prefix}", cwd=ROOT)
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
    assert set(re.findall(r"^\w+ \w (\S+)$", symbols, re.M)) == set(
        re.findall(r"(v9938_\w+)(?<!_t)\(", header)
    )


def test_the_rtl_compiles_from_its_list(prefix, tmp_path):
    (folder,) = pkg_config(prefix, "--variable=rtldir")
    run("iverilog", "-s", "v9938_pins", "-f", "v9938.f", "-o", tmp_path / "chip", cwd=folder)


def test_the_manual_page_has_every_option(prefix, vdpsim):
    page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", "share/man/man1/vdpsim.1", cwd=prefix)
    assert page.stderr == ""
    assert set(re.findall(r"--\w[\w-]*", vdpsim("--help").stdout)) <= set(
        re.findall(r"--\w[\w-]*", page.stdout)
    )


def test_the_installed_manual_has_no_broken_link(prefix):
    docs = prefix / "share/v9938/docs"
    assert {page.name for page in docs.glob("*.md")} == {page.name for page in ROOT.glob("docs/*.md")}
    for folder in docs, ROOT / "docs":
        text = "".join(page.read_text() for page in folder.glob("*.md"))
        links = re.findall(r'(?:\]\(|src=")(?!https?:)([^)#"]+)', text)
        assert "../examples/draw.c" in links
        assert [link for link in links if not (folder / link).exists()] == []
    assert "(`csim/v9938.h` in the source)" in (docs / "c-api.md").read_text()


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name)
def test_each_link_to_a_section_finds_it(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", page.read_text())
    lost = [(path, name) for path, name in links if name not in anchors_of(page.parent / (path or page.name))]
    assert lost == []


def test_uninstall_leaves_a_users_own_files(tmp_path):
    run("make", "install", f"BUILD={BUILD}", f"PREFIX={tmp_path}", cwd=ROOT)
    mine = tmp_path / "share/v9938/examples/mine.vdp"
    mine.touch()
    run("make", "uninstall", f"PREFIX={tmp_path}", cwd=ROOT)
    assert [path for path in tmp_path.rglob("*") if not path.is_dir()] == [mine]


def test_destdir_is_only_a_staging_place_and_uninstall_empties_it(tmp_path):
    places = [f"BUILD={BUILD}", f"DESTDIR={tmp_path}", "PREFIX=/opt/msx"]
    run("make", "install", *places, cwd=ROOT)
    assert pkg_config(tmp_path / "opt/msx", "--cflags") == ["-I/opt/msx/include"]
    run("make", "uninstall", *places, cwd=ROOT)
    assert [path for path in tmp_path.rglob("*") if not path.is_dir()] == []


def test_make_leaves_nothing_for_make_install_to_build(tmp_path):
    def commands(goal):
        return set(run("make", "-n", "-j1", goal, f"BUILD={tmp_path}", cwd=ROOT).stdout.splitlines())

    only_install = commands("install") - commands("all")
    assert {command.split()[0] for command in only_install} == {"for", "install", "ln", "printf"}


def test_a_relative_prefix_is_found_from_anywhere(tmp_path):
    run("make", "install", f"BUILD={BUILD}", f"PREFIX={os.path.relpath(tmp_path, ROOT)}", cwd=ROOT)
    (folder,) = pkg_config(tmp_path, "--variable=includedir")
    assert Path(folder).is_absolute() and (Path(folder) / "v9938.h").exists()
