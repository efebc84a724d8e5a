#!/usr/bin/env python3
"""Turns the demo's script into a Verilog ROM. A ROM that is up to date is left untouched."""

import argparse
import re
import textwrap
from pathlib import Path

MOST_WORDS = 1024

ROM = """\
`default_nettype none
// The words of v9938_demo.hex. Edit that file: `make` writes this one from it.
module v9938_demo_script (
    input  wire        clk,
    input  wire [9:0]  address,
    output reg  [11:0] word
);
    localparam WORDS = {count};
    localparam [12*WORDS - 1:0] SCRIPT = {{
{words}
    }};

    reg [11:0] words [0:1023];
    integer i;
    initial for (i = 0; i < WORDS; i = i + 1) words[i] = SCRIPT[12 * (WORDS - 1 - i) +: 12];

    always @(posedge clk) word <= words[address];
endmodule
`default_nettype wire
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("script", type=Path)
    parser.add_argument("rom", type=Path)
    args = parser.parse_args()

    words = []
    for number, line in enumerate(args.script.read_text(encoding="utf-8-sig").splitlines(), 1):
        for word in line.partition("//")[0].split():
            if not re.fullmatch("[0-9A-Fa-f]{1,3}", word):
                parser.error(f'{args.script}:{number}: "{word}" is not a word of three hexadecimal digits')
            words.append(word.lower().zfill(3))
    if not 0 < len(words) <= MOST_WORDS:
        parser.error(f"{args.script}: {len(words)} words; a script has 1 to {MOST_WORDS}")

    rows = [words[first : first + 24] for first in range(0, len(words), 24)]
    literals = ",\n".join(f"{12 * len(row)}'h{'_'.join(row)}" for row in rows)
    text = ROM.format(count=len(words), words=textwrap.indent(literals, " " * 8))
    if not args.rom.exists() or args.rom.read_text() != text:
        args.rom.write_text(text)


if __name__ == "__main__":
    main()
