"""The module that cffi makes from v9938.h."""

from typing import Any

ffi: Any
lib: Any
