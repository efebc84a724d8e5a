"""A user's CMake project gets the library in each of the ways that the manual gives."""

import os
import re
import shutil
from pathlib import Path

import pytest
from programs import ROOT, run

BUILD = Path(os.path.relpath(Path(os.environ["VDPSIM"]).parent, ROOT))
(VERSION,) = re.findall(r'V9938_VERSION "(.*)"', (ROOT / "csim/v9938.h").read_text())
STRICT = "-DCMAKE_C_FLAGS=-Wall -Wextra -pedantic-errors -Werror"
UNOPTIMISED = "-DCMAKE_BUILD_TYPE=Debug"


def build(source, folder, *options):
    run("cmake", "-S", source, "-B", folder, STRICT, *options, cwd=ROOT)
    run("cmake", "--build", folder, cwd=ROOT)
    return folder


def project(folder, getting):
    (folder / "CMakeLists.txt").write_text(
        f"""cmake_minimum_required(VERSION 3.21)
        project(user C)
        {getting}
        add_executable(draw "{ROOT}/examples/draw.c")
        target_link_libraries(draw v9938::v9938)"""
    )
    return folder


def assert_it_draws(folder, getting, *options):
    build(project(folder, getting), folder / "user", *options)
    run("sh", "-c", "user/draw > bars.ppm", cwd=folder)
    pixels = (folder / "bars.ppm").read_bytes().split(b"\n", 1)[1]
    assert len({pixels[i : i + 3] for i in range(0, len(pixels), 3)}) == 15  # colours 0 and 1 are both black


def test_add_subdirectory(tmp_path):
    assert_it_draws(tmp_path, f'add_subdirectory("{ROOT}" v9938)', "-DCMAKE_BUILD_TYPE=Release")
    run("cmake", "--install", "user", "--prefix", "installed", cwd=tmp_path)
    assert not (tmp_path / "installed").exists()


@pytest.mark.parametrize("shared, name", [("OFF", "libv9938.a"), ("ON", f"libv9938.so.{VERSION}")])
def test_find_package(tmp_path, shared, name):
    build(ROOT, tmp_path / "library", f"-DBUILD_SHARED_LIBS={shared}", UNOPTIMISED)
    run("cmake", "--install", "library", "--prefix", tmp_path / "a prefix", cwd=tmp_path)
    assert list(tmp_path.glob(f"a prefix/lib*/{name}"))
    getting = f"find_package(v9938 {VERSION} EXACT REQUIRED)"
    assert_it_draws(tmp_path, getting, f"-DCMAKE_PREFIX_PATH={tmp_path}/a prefix")


def test_find_package_after_make_install_lib(tmp_path):
    run("make", "install-lib", f"BUILD={BUILD}", f"DESTDIR={tmp_path}", "PREFIX=/a prefix", cwd=ROOT)
    where = f"-DCMAKE_PREFIX_PATH={tmp_path}/a prefix"
    assert_it_draws(
        tmp_path, f"find_package(v9938 1 REQUIRED)\nfind_package(v9938 {VERSION} EXACT REQUIRED)", where
    )
    project(tmp_path, "find_package(v9938 99 REQUIRED)")
    assert f"version: {VERSION}" in run("cmake", "user", cwd=tmp_path, status=1).stderr


def test_make_install_lib_needs_only_a_c_compiler(tmp_path):
    tools = tmp_path / "bin"
    tools.mkdir()
    compiler = "make cc as ld ar nm objcopy"
    base = "sh bash env printf sed find grep install ln ls mkdir rm touch realpath basename dirname id"
    for name in f"{compiler} {base}".split():
        (tools / name).symlink_to(shutil.which(name, path=os.defpath))
    places = f"BUILD={tmp_path}/build", f"PREFIX={tmp_path}/prefix", "CFLAGS=-O0", "MODEL_CFLAGS=-O0", "CC=cc"
    assert run("make", "install-lib", *places, cwd=ROOT, PATH=str(tools)).stderr == ""
    assert {path.name for path in (tmp_path / "prefix").iterdir()} == {"include", "lib"}
    run("make", "uninstall", *places, cwd=ROOT)
    assert [path for path in (tmp_path / "prefix").rglob("*") if not path.is_dir()] == []


def test_mingw_makes_a_dll_and_a_program_from_strict_c11(tmp_path):
    windows = "-DCMAKE_SYSTEM_NAME=Windows", "-DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc"
    source = project(tmp_path, f'add_subdirectory("{ROOT}" v9938)')
    folder = build(source, tmp_path / "user", *windows, "-DBUILD_SHARED_LIBS=ON", UNOPTIMISED)
    table = run("x86_64-w64-mingw32-objdump", "-p", "v9938/libv9938.dll", cwd=folder).stdout
    header = re.sub(r"/\*.*?\*/", "", (ROOT / "csim/v9938.h").read_text(), flags=re.S)
    assert set(re.findall(r"(v9938_\w+)(?<!_t)\(", header)) <= set(re.findall(r"v9938_\w+", table))
    assert (folder / "draw.exe").read_bytes().startswith(b"MZ")
