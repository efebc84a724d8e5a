"""Writes the key for `vdpsim decode`, and the tables that the assembler includes."""

import argparse
from pathlib import Path

from . import model
from .bytecode import assembly_of
from .items import all_items
from .key import key_of


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="libv9938.so")
    parser.add_argument("--version", required=True)
    parser.add_argument("--key", type=Path, required=True)
    parser.add_argument("--tables", type=Path, required=True)
    arguments = parser.parse_args()
    items = all_items(model.load(arguments.library))
    arguments.tables.write_text(assembly_of(items, arguments.version))
    arguments.key.write_text(key_of(items))


main()
