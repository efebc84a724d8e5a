"""The build itself: what it prints, when it builds again, what it removes, and its closing total."""

import re

import pytest
from programs import ROOT, run

OBJECT = "obj/csim/palette.o"


@pytest.fixture
def make(tmp_path):
    def run_make(*arguments, build=tmp_path / "out", status=0, **variables):
        command = ["make", f"BUILD={build}", "AUTO_INSTALL=no", "V=", "CFLAGS=-O0", "PROFILE=no", *arguments]
        result = run(*command, cwd=ROOT, status=status, **variables)
        return result.stdout + result.stderr

    return run_make


def test_a_step_is_one_short_line_unless_v_is_1(make, tmp_path):
    assert make(tmp_path / "out" / OBJECT).split() == ["CC", "csim/palette.c"]
    assert "-std=c11" in make("-B", "V=1", tmp_path / "out" / OBJECT)
    assert make("-B", "-s", tmp_path / "out" / OBJECT) == ""


@pytest.mark.parametrize(
    "change",
    ["CC=cc -pipe", "CFLAGS=-O1", "CPPFLAGS=-DA='b,c'", "WERROR=-w", "MODEL_CFLAGS=-Os", "SANITIZE=1"],
)
def test_a_changed_setting_builds_again_and_only_once(make, tmp_path, change):
    steps = [make(tmp_path / "out" / OBJECT, *settings) for settings in ([], [], [change], [change], [])]
    assert ["csim/palette.c" in said for said in steps] == [True, False, True, False, True]


def test_clean_removes_the_folder_that_a_build_made(make, tmp_path):
    make("dist")
    make("clean")
    assert list(tmp_path.iterdir()) == []
    make("clean")


def test_clean_spares_a_folder_that_was_there_before_the_build(make, tmp_path):
    (tmp_path / "precious").touch()
    assert "Nothing was removed" in make("clean", build=tmp_path, status=2)
    make("dist", build=f"{tmp_path}/new/..")
    make("dist", build=tmp_path)
    assert "Nothing was removed" in make("clean", build=tmp_path, status=2)
    for part in "Makefile", "mk", "csim", "rtl", "verif":
        (tmp_path / part).symlink_to(ROOT / part)
    run("make", "clean", cwd=tmp_path, status=2, BUILD=str(tmp_path))
    assert (tmp_path / "precious").exists()


@pytest.mark.parametrize("name", ["my dir/out", "my ", "m*", "m?", "{my,x}", "my;true", "'my'", "my$x"])
def test_a_build_folder_that_would_be_taken_apart_is_refused(make, tmp_path, name):
    make("dist", build=tmp_path / "my")
    assert "must name a folder" in make("clean", build=f"{tmp_path}/{name}", status=2)
    assert [path.name for path in tmp_path.iterdir()] == ["my"]


def test_an_empty_build_is_refused_and_a_dry_run_makes_nothing(make, tmp_path):
    assert "must name a folder" in make("-n", build="", status=2)
    make("-n", "test")
    make("-q", status=1)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("no", ["no", "No", "0", "false", ""])
def test_pip_is_not_called_against_the_users_will(make, tmp_path, no):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/pip").touch()
    said = make(f"VENV={tmp_path}", tmp_path / "pytest.installed", f"AUTO_INSTALL={no}", status=2)
    assert "Missing from" in said and "Installing" not in said


def test_c_bios_is_looked_for_where_vdpsim_looks(make):
    (probes,) = re.findall(r"^BIOS_PROBES := (.*)", make("-np", "help"), re.M)
    folders = {probe.removesuffix("/cbios_main_msx2.rom") for probe in probes.split()}
    assert folders >= {"/usr/share/cbios", "/usr/local/share/cbios", "/usr/share/openmsx/machines"}


SUITES = """
good: ; true
bad: ; false
unbuilt: absent.c
test-good: ; echo '<a><testcase/><testcase/></a>' > $(RESULTS)/good.xml
test-bad: ; echo '<a><testcase/><testcase><failure/></testcase><testcase><error/></testcase></a>' \
    > $(RESULTS)/bad.xml; false
test-dies: ; echo 'ok 1' > $(RESULTS)/dies.xml; false
test-stale: ; false
"""


@pytest.mark.parametrize(
    "goal, quick, status, total",
    [
        ("test", "good test-good", 0, "3 passed, 0 failed"),
        ("test", "bad unbuilt test-bad test-dies test-stale good", 2, "2 passed, 6 failed"),
        ("test-all", "test-good", 2, "2 passed, 1 failed"),
    ],
)
def test_the_tests_end_with_one_total(tmp_path, goal, quick, status, total):
    (tmp_path / "stale.xml").write_text("<a><testcase/></a>")
    (tmp_path / "suites.mk").write_text(SUITES)
    slow = "" if "bad" in quick else "bad"
    settings = [f"BUILD={tmp_path}/out", f"RESULTS={tmp_path}", f"QUICK_TESTS={quick}", f"SLOW_TESTS={slow}"]
    more = {"MAKEFILES": str(tmp_path / "suites.mk")}
    said = run("make", goal, *settings, "NEEDED=", cwd=ROOT, status=status, **more).stdout
    assert said.splitlines()[-1] == total
