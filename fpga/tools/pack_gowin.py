"""Apicula 0.32's gowin_pack, with its arguments, less one fault and made to load in under 200 ms.

The later releases lack that fault, but belong to a later nextpnr. Given the pinned one's output, they set
other voltages for the HDMI pins' banks, and 0.33 also another write mode for the block RAMs.
"""

import importlib
from collections.abc import Iterable
from typing import Any

# The header's fifth command holds the rate at which the FPGA reads its flash. The packer has no option for
# it, and nobody knows what its own value means on this part. Gowin's tool writes this one for 25 MHz.
RATE_COMMAND, RATE_BYTE, RATE_25MHZ = 4, 5, 0xD4

packer: Any = importlib.import_module("apycula.gowin_pack")
load_chipdb, route, write_with_bsram = (
    packer.load_chipdb,
    packer.route,
    packer.bslib.write_bitstream_with_bsram_init,
)


def load_chipdb_for_25mhz(path: Any) -> Any:
    chip = load_chipdb(path)
    chip.cmd_hdr[RATE_COMMAND][RATE_BYTE] = RATE_25MHZ
    return chip


def route_in_own_tile(chip: Any, tiles: Any, connections: Iterable[tuple[int, int, str, str]]) -> None:
    """The packer would make a fast clock's connection in every tile that has one of the same name."""
    all_tiles = chip.hclk_pips
    for connection in connections:
        tile = (connection[0] - 1, connection[1] - 1)
        chip.hclk_pips = {tile: all_tiles.get(tile, {})}
        route(chip, tiles, [connection])
    chip.hclk_pips = all_tiles


def write_bsram_unless_empty(*arguments: Any) -> None:
    """Zeros for the block RAMs would be over a third of the file, and no design depends on them."""
    *others, contents = arguments
    if any(map(any, contents)):
        write_with_bsram(*arguments)
    else:
        packer.bslib.write_bitstream(*others)


if __name__ == "__main__":
    packer.load_chipdb = load_chipdb_for_25mhz
    packer.route = route_in_own_tile
    packer.bslib.write_bitstream_with_bsram_init = write_bsram_unless_empty
    packer.main()
