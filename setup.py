"""Compiles the C model into the Python package. pyproject.toml describes the rest."""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

from cffi import FFI
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

HEADER = Path("csim/v9938.h").read_text(encoding="utf-8")
MODEL = sorted(path.as_posix() for path in Path("csim").glob("*.c"))

# As in mk/build.mk, which gives the reasons. Python's own flags ask for wrapping arithmetic, which is slower.
FLAGS = ["-std=c11", "-O3", "-fno-wrapv", "-fvisibility=hidden"]
GCC_FLAGS = ["-fstrict-overflow", "-flto", "-flto-partition=one"]
GCC_FLAGS += ["-fno-tree-pre", "-fno-code-hoisting", "-fno-gcse", "-fno-ipa-icf"]


def write_binding(path: Path) -> None:
    """cffi reads the header itself, without the lines for the preprocessor and the private members."""
    public = re.sub(r"/\* Private:.*?} v9938_t;", "typedef ... v9938_t;", HEADER, flags=re.S)
    public = re.sub(r"#ifdef __cplusplus.*?#endif|^#[^\n]*", "", public, flags=re.S | re.M)
    ffi = FFI()
    ffi.cdef(public)
    ffi.cdef(
        'static char *const V9938_VERSION; extern "Python" void on_event(void *, const v9938_event_t *);'
    )
    ffi.set_source("v9938._model", '#include "v9938.h"')
    path.parent.mkdir(parents=True, exist_ok=True)
    ffi.emit_c_code(str(path))


class BuildModel(build_ext):
    def build_extension(self, ext: Extension) -> None:
        binding = Path(self.build_temp, "binding.c")
        write_binding(binding)
        ext.sources = [*MODEL, str(binding)]
        flags = ["/std:c11"] if self.compiler.compiler_type == "msvc" else self.fastest_flags()
        ext.extra_compile_args = flags
        ext.extra_link_args = [flag for flag in flags if flag.startswith("-")]
        self.force = True  # a header or a flag may have changed
        super().build_extension(ext)

    def fastest_flags(self) -> list[str]:
        only_gcc_answers = [*self.compiler.compiler_so, "-dumpspecs"]
        if subprocess.run(only_gcc_answers, capture_output=True).returncode:
            return FLAGS
        flags = FLAGS + GCC_FLAGS
        if os.environ.get("PROFILE") == "no":
            return flags
        self.take_profile([*flags, "-fprofile-generate"])
        return [*flags, "-fprofile-use", "-fprofile-partial-training", "-Wno-missing-profile"]

    def take_profile(self, flags: list[str]) -> None:
        for stale in Path(self.build_temp).rglob("*.gcda"):
            stale.unlink()
        sources = [*MODEL, "verif/training/model.c"]
        objects = self.compiler.compile(sources, self.build_temp, include_dirs=["csim"], extra_postargs=flags)
        self.compiler.link_executable(objects, "training", self.build_temp, extra_postargs=flags)
        subprocess.run([Path(self.build_temp, "training")], check=True)


# One wheel then serves every later Python, but for those without the global lock.
STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")

setup(
    version=re.findall(r'#define V9938_VERSION "(.*)"', HEADER)[0],
    ext_modules=[Extension("v9938._model", MODEL, include_dirs=["csim"], py_limited_api=STABLE_ABI)],
    cmdclass={"build_ext": BuildModel},
    options={
        "build": {"build_base": "build-python"},  # build/ is make's
        "bdist_wheel": {"py_limited_api": "cp39"} if STABLE_ABI else {},
    },
)
