"""What commands leave in the registers, what disturbs them, and how long they take.

A command that waits for the CPU stands still at a known place, on a core of any speed. So most cases that
write registers during a command use HMMC.
"""

from ..case import CHOICE, DATA_BOOK, EMULATOR, MEASURED, SOFTWARE, case
from ..chip import (
    AII, BD, BL, CE, DIX, DIY, EQ, G2, G4, G5, HMMC, HMMM, HMMV, LINE, LMCM, LMMC, LMMM, LMMV, MAJ, MXD, MXS,
    PSET, SPD, SRCH, STOP, TR, VR, YMMM, Command,
)  # fmt: skip
from ..program import TRANSFER_GAP, Program
from ..steps import TimeCommand, Write
from .commands import expect_x, in_mode, row_with_mark

# --- Registers afterwards ---


@case(DATA_BOOK, each=(HMMV, HMMM, YMMM, LMMV, LMMM), quick=True)
def y_after(p: Program, command: Command) -> None:
    """{} leaves SY and DY one row past its last, and SX, DX and NX as they were."""
    p.screen(G4)
    p.canvas(250, 8, 6, 6)
    p.run(command, sx=250, sy=8, dx=252, dy=11, nx=2, ny=2, clr=0xC6)
    p.run(HMMM, ny=1)


@case(DATA_BOOK, quick=True)
def y_after_lmcm(p: Program) -> None:
    """LMCM leaves SY one row past its last, and DY as it was."""
    x = in_mode(p, G4)
    p.start(LMCM, sx=x, sy=8, dx=x + 4, dy=8, nx=1, ny=2, clr=0)
    for _ in range(2):
        p.wait(TR, True, TRANSFER_GAP)
        p.discard(7)
    p.finish()
    p.run(HMMM, nx=4, ny=1)


@case(DATA_BOOK, each={"x": 0, "y": MAJ}, quick=True)
def y_after_line(p: Program, major: int) -> None:
    """A LINE whose long side is {} leaves DY on its last pixel if that side is X, and past it if it is Y."""
    p.screen(G4)
    p.canvas(0, 8, 4, 5, fill=0)
    p.run(LINE, dx=0, dy=8, nx=3, ny=1, clr=15, arg=major)
    p.run(PSET, clr=3)


@case(EMULATOR, quick=True)
def ny_after(p: Program) -> None:
    """NY is left at the number of rows that were not done."""
    p.screen(G4)
    p.canvas(0, 8, 2, 4, fill=0)
    p.run(HMMV, dx=0, dy=1, nx=2, ny=5, clr=0xC6, arg=DIY)
    p.run(HMMV, dy=8, arg=0)


@case(DATA_BOOK, each=(LMMV, LMMM, LINE, PSET, SRCH), quick=(LMMV, LINE, PSET))
def r44_after(p: Program, command: Command) -> None:
    """{} keeps all 8 bits of R#44, so a byte command after it fills with all 8."""
    p.screen(G4)
    p.canvas(0, 8, 4, 1)
    p.run(command, sx=250, sy=10, dx=0, dy=10, nx=3, ny=1, clr=0xC6)
    p.run(HMMV, dy=8, nx=2, ny=1)


@case(EMULATOR)
def s7_is_r44(p: Program) -> None:
    """S#7 and R#44 are one register."""
    p.load(clr=0xC6)
    p.status(7, 0xC6)


@case(MEASURED, quick=True)
def ce(p: Program) -> None:
    """CE is 1 while a command has work left."""
    p.screen(G4)
    p.start(HMMC, dx=0, dy=8, nx=4, ny=1, clr=0xC6)
    p.wait_lines(2)
    p.flag(2, CE, True)
    p.send([0x39])
    p.finish()


# --- SRCH ---


@case(MEASURED, quick=True)
def srch_other_colour(p: Program) -> None:
    """With EQ set, SRCH stops on any colour but that in R#44. With DIX it goes left."""
    row_with_mark(p, G4, 85)
    p.run(SRCH, sx=200, sy=8, clr=0xF1, arg=EQ | DIX)
    p.flag(2, BD, True)
    expect_x(p, 85)


@case(MEASURED, quick=True)
def srch_first_pixel(p: Program) -> None:
    """SRCH tests the pixel on which it starts."""
    row_with_mark(p, G4, 85)
    p.run(SRCH, sx=85, sy=8, clr=2)
    p.flag(2, BD, True)
    expect_x(p, 85)


@case(MEASURED, each={"right": (0, 256), "left": (DIX, 511)}, quick=True)
def srch_misses(p: Program, value: tuple[int, int]) -> None:
    """A SRCH that runs off the edge of GRAPHIC 4 does not set BD, and leaves {value[1]} in S#8 and S#9."""
    row_with_mark(p, G4, 85)
    p.run(SRCH, sx=128, sy=8, clr=3, arg=value[0])
    p.flag(2, BD, False)
    expect_x(p, value[1])


@case(EMULATOR)
def srch_misses_512(p: Program) -> None:
    """A SRCH that runs off the right edge of GRAPHIC 5 leaves 0 in S#8 and S#9."""
    row_with_mark(p, G5, 85)
    p.run(SRCH, sx=500, sy=8, clr=3)
    expect_x(p, 0)


@case(MEASURED)
def srch_beyond_255(p: Program) -> None:
    """A SRCH that starts at 256 or more in GRAPHIC 4 tests one pixel."""
    row_with_mark(p, G4, 200)
    for start, end in (345, 346), (456, 456):
        p.run(SRCH, sx=start, sy=8, clr=2)
        expect_x(p, end)


@case(MEASURED, quick=True)
def bd_cleared_by_s9(p: Program) -> None:
    """Only a read of S#9 clears BD."""
    row_with_mark(p, G4, 85)
    p.run(SRCH, sx=80, sy=8, clr=2)
    p.discard(2, 7, 8)
    p.flag(2, BD, True)
    p.discard(9)
    p.flag(2, BD, False)


@case(MEASURED, quick=True)
def bd_outlives_a_miss(p: Program) -> None:
    """BD stays set through later commands, even a SRCH that finds nothing."""
    row_with_mark(p, G4, 85)
    p.run(SRCH, sx=80, sy=8, clr=2)
    p.run(SRCH, sx=250)
    p.flag(2, BD, True)


@case(CHOICE)
def srch_memory(p: Program) -> None:
    """MXD, and not MXS, picks the memory that SRCH reads: with MXS alone it finds a pixel in VRAM."""
    p.screen(G4)
    p.run(HMMV, dx=254, dy=8, nx=2, ny=1, clr=0x00, arg=MXD)
    p.poke(p.pixel_address(254, 8), [0x06, 0x00])
    p.run(SRCH, sx=254, sy=8, clr=6, arg=MXS)
    p.flag(2, BD, True)


@case(EMULATOR, quick=True)
def s8_after_copy(p: Program) -> None:
    """S#8 and S#9 show the working X of the source, which a copy leaves at SX and a fill leaves alone."""
    p.screen(G5)
    p.run(LMMM, sx=341, sy=8, dx=0, dy=9, nx=3, ny=1)
    p.run(HMMV, sx=20, nx=8, ny=1)
    expect_x(p, 341)


# --- TR ---


def one_pixel_lmcm(p: Program) -> None:
    p.screen(G4)
    p.poke(p.pixel_address(0, 8), [0x9C])
    p.start(LMCM, sx=0, sy=8, nx=1, ny=1, clr=0)
    p.wait_lines(2)


@case(MEASURED, quick=True)
def lmcm_ends_unread(p: Program) -> None:
    """LMCM ends when its last pixel reaches S#7, without waiting for the CPU to read it."""
    one_pixel_lmcm(p)
    p.status(2, TR, TR | CE)
    p.status(7, 0x09)


@case(DATA_BOOK, quick=True)
def tr_cleared_by_s7(p: Program) -> None:
    """A read of S#7 clears TR."""
    one_pixel_lmcm(p)
    p.discard(7)
    p.flag(2, TR, False)


@case(MEASURED, quick=True)
def tr_outlives_stop(p: Program) -> None:
    """STOP does not clear TR, and a write to R#44 does."""
    p.screen(G4)
    p.start(LMCM, sx=0, sy=8, nx=8, ny=1, clr=0)
    p.wait_lines(2)
    p.run(STOP)
    p.flag(2, TR, True)
    p.load(clr=0)
    p.flag(2, TR, False)


@case(SOFTWARE, each=(HMMC, LMMC), quick=(HMMC,))
def tr_outlives(p: Program, command: Command) -> None:
    """TR stays set when {} has ended."""
    p.screen(G4)
    p.run(command, dx=0, dy=8, nx=1 + command.moves_bytes, ny=1, clr=0xC6)
    p.flag(2, TR, True)


@case(CHOICE, quick=True)
def tr_after_fill(p: Program) -> None:
    """Commands that exchange nothing with the CPU do not set TR."""
    p.screen(G4)
    p.run(HMMV, dx=0, dy=8, nx=4, ny=1, clr=0xC6)
    p.run(LMMV, ny=1)
    p.flag(2, TR, False)


@case(SOFTWARE, quick=True)
def lmmc_fresh_colour(p: Program) -> None:
    """LMMC does not use an old R#44 again, but waits for a new one."""
    x = in_mode(p, G4, rows=2)
    p.run(LMMC, dx=x, dy=8, nx=1, ny=1, clr=9)
    p.start(LMMC, dy=9, nx=4, ny=1)
    p.send([1, 2, 3, 4])
    p.finish()


@case(DATA_BOOK)
def lmcm_waits_for_s7(p: Program) -> None:
    """An LMCM that starts with TR set waits for a read of S#7."""
    one_pixel_lmcm(p)
    p.start(LMCM, sx=1, sy=8, ny=1)
    p.receive([0x09, 0x0C])
    p.finish()


# --- Writes during a command ---


def held_hmmc(p: Program, rows: int = 3) -> int:
    """An HMMC of 2 bytes by 2 rows that has written its first byte."""
    x = in_mode(p, G4, rows)
    p.start(HMMC, dx=x + 2, dy=8, nx=4, ny=2, clr=0x11)
    p.wait(TR, True, TRANSFER_GAP)
    return x


@case(DATA_BOOK, quick=True)
def stop(p: Program) -> None:
    """STOP ends a command."""
    held_hmmc(p)
    p.run(STOP)
    p.load(clr=0x22)
    p.wait_lines(1)


@case(EMULATOR)
def stop_codes_1_to_3(p: Program) -> None:
    """The commands 1, 2 and 3 act as STOP."""
    held_hmmc(p, rows=1)
    for code in 0x10, 0x20, 0x30:
        p.register(46, code)
        p.finish()
    p.load(clr=0x22)
    p.wait_lines(1)


@case(EMULATOR, quick=True)
def stop_keeps_rows(p: Program) -> None:
    """A stopped command leaves DY and NY at the row that it was in."""
    held_hmmc(p)
    p.send([0x22, 0x33])
    p.wait_lines(1)
    p.run(STOP)
    p.run(HMMV, clr=0x44)


@case(EMULATOR)
def busy_dx_and_nx(p: Program) -> None:
    """DX and NX, written during a command, act from its next row."""
    x = held_hmmc(p, rows=2)
    p.load(dx=x + 6, nx=6)
    p.send([0x22, 0x33, 0x44, 0x55])
    p.finish()


@case(EMULATOR)
def busy_dy_and_r45(p: Program) -> None:
    """DY and R#45, written during a command, act from its next byte."""
    held_hmmc(p)
    p.load(dy=10, arg=DIY)
    p.send([0x22, 0x33, 0x44])
    p.finish()


@case(EMULATOR)
def busy_mode(p: Program) -> None:
    """After a change of bitmap mode, a command goes on with the new mode's coordinates."""
    p.screen(G4)
    p.canvas(0, 8, 16, 2)
    p.start(HMMC, dx=8, dy=8, nx=4, ny=2, clr=0x11)
    p.send([0x22])
    p.wait_lines(1)
    p.screen(G5)
    p.send([0x33])
    p.wait_lines(2)
    p.run(STOP)


@case(MEASURED, each=(HMMV, LMMV), quick=True)
def busy_r44(p: Program, command: Command) -> None:
    """HMMV keeps the R#44 that it started with, and LMMV reads R#44 for each pixel ({})."""
    p.screen(G4)
    p.start(command, dx=0, dy=8, nx=256, ny=8, clr=0x11)
    p.load(clr=0x22)
    p.finish()
    p.expect(p.pixel_address(254, 15), [0x11 if command == HMMV else 0x22])
    p.note("Where the colour changed depends on the core's speed")
    p.run(HMMV, dy=8, ny=8, clr=0x00)


@case(SOFTWARE)
def busy_source(p: Program) -> None:
    """A command reads each byte when it gets there, so it copies what the CPU has written meanwhile."""
    p.screen(G4)
    p.poke(p.pixel_address(254, 23), [0x11])
    p.start(HMMM, sx=0, sy=8, dx=0, dy=32, nx=256, ny=16)
    p.poke(p.pixel_address(254, 23), [0x22])
    p.finish()
    p.expect(p.pixel_address(254, 47), [0x22])


@case(CHOICE, quick=True)
def outside_bitmap(p: Program) -> None:
    """Outside the bitmap modes a command runs, and holds CE, but writes nothing."""
    p.screen(G2)
    p.canvas(0, 0, 3, 1)
    p.start(HMMC, dx=0, dy=0, nx=2, ny=1, clr=0x11)
    p.wait_lines(2)
    p.flag(2, CE, True)
    p.load(clr=0x22)
    p.finish()


# --- Speed ---

SPEEDS = {  # rows of 256 units, and the units that a real chip does in 191 lines with sprites
    "hmmv": (HMMV, 12, 4005),
    "hmmm": (HMMM, 6, 1916),
    "ymmm": (YMMM, 6, 2111),
    "lmmv": (LMMV, 6, 1908),
    "lmmm": (LMMM, 4, 1339),
}


def timed(p: Program, command: Command, rows: int, rate: int, r1: int = BL, r8: int = VR) -> None:
    p.screen(G4, r8)
    p.set_bits(1, r1)
    p.load(sx=0, sy=100, dx=0, dy=200, nx=256, ny=rows * (1 + command.moves_bytes))
    p.picture_start()
    p.wait_lines(2)
    p.steps.append(TimeCommand(command.code, round(191 * 256 * rows / rate)))


@case(MEASURED, each=SPEEDS, timing=True)
def time(p: Program, value: tuple[Command, int, int]) -> None:
    """With sprites on, {} does {value[2]} bytes or pixels in the 191 lines of a picture."""
    timed(p, *value)


@case(MEASURED, timing=True)
def time_no_sprites(p: Program) -> None:
    """With sprites off, HMMM does 2673 bytes in the 191 lines of a picture."""
    timed(p, HMMM, 8, 2673, r8=VR | SPD)


@case(MEASURED, timing=True)
def time_blanked(p: Program) -> None:
    """With the picture off, HMMV does 5313 bytes in 191 lines."""
    timed(p, HMMV, 16, 5313, r1=0)


@case(MEASURED, timing=True)
def stop_holds_ce(p: Program) -> None:
    """STOP keeps CE set for 53 dots."""
    p.screen(G4)
    p.start(STOP)
    for clocks, level in (220, True), (36, False):
        p.after(clocks)
        p.flag(2, CE, level)


@case(CHOICE, timing=True, trace_only=True)
def tr_ignored(p: Program) -> None:
    """A CPU that ignores TR and writes R#44 too fast leaves the command short of data."""
    x = in_mode(p, G4)
    p.register(17, AII | 44)
    p.start(LMMC, dx=x, dy=8, nx=12, ny=2, clr=0x01)
    p.steps.append(Write(3, p.noise(23), 48))
    p.wait_lines(2)
    p.flag(2, CE, True)
    p.run(STOP)


@case(CHOICE, timing=True)
def stop_at_once(p: Program) -> None:
    """A write to R#46 cancels the old command's next access, unless its address is already fixed."""
    p.screen(G4)
    for delay in range(16):
        p.start(HMMV, dx=0, dy=delay, nx=256, ny=1, clr=0xC6)
        p.after(500 + 3 * delay)
        p.register(46, STOP.code)
        p.wait(CE, False, TRANSFER_GAP)
