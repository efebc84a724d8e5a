"""The flags and interrupts that follow the beam."""

from ..case import CHOICE, DATA_BOOK, DIE, EMULATOR, MEASURED, SOFTWARE, case
from ..chip import FH, FIFTH, G2, G4, IE0, IE1, IN_HR, IN_VR, LINE_CLOCKS, LN, NT, ODD_FIELD, T1, C, F, Mode
from ..program import Program
from ..scenes import Sprite, fresh_flags, put_sprites, sprite_tables, sprites_on
from ..steps import TimeField

MID_LINE = 700


@case(MEASURED, each={"192": 0, "212": LN}, quick=True)
def vr(p: Program, r9: int) -> None:
    """VR is 0 during a picture of {} lines, and 1 below it."""
    p.register(9, r9)
    p.picture_start()
    p.wait_lines(8)
    p.flag(2, IN_VR, False)
    p.wait_lines(190 if r9 else 170)
    p.flag(2, IN_VR, False)
    p.wait_lines(22)
    p.flag(2, IN_VR, True)


@case(MEASURED, quick=True)
def hr(p: Program) -> None:
    """HR is 1 between the lines of the picture, and between those of the border too."""
    p.select(2)
    for line in 50, 200:
        for clock, level in (30, True), (400, False), (1000, False):
            p.at(line, clock)
            p.flag(2, IN_HR, level)


@case(DATA_BOOK)
def field_lines(p: Program) -> None:
    """A field has 262 lines, or 313 at 50 Hz."""
    p.picture_start()
    for lines, level in (252, True), (14, False), (34, False), (14, False):
        p.wait_lines(lines)
        p.flag(2, IN_VR, level)


@case(DIE, quick=True)
def eo(p: Program) -> None:
    """EO changes with every field, also without interlace."""
    p.wait(ODD_FIELD, False)
    p.wait(ODD_FIELD, True)
    p.wait(IN_VR, False)
    for level in False, True:
        p.picture_start()
        p.flag(2, ODD_FIELD, level)


@case(MEASURED, each={"192": 0, "212": LN}, quick=True)
def f_set(p: Program, r9: int) -> None:
    """F is set when a picture of {} lines ends, even with IE0 = 0 and BL = 0."""
    p.register(9, r9)
    fresh_flags(p)
    p.wait_lines(198 if r9 else 178)
    p.flag(0, F, False)
    p.picture_end()
    p.flag(0, F, True)


@case(DATA_BOOK, quick=True)
def f_kept_until_read(p: Program) -> None:
    """F stays set until S#0 is read, whatever other status registers are."""
    p.picture_end()
    p.picture_start()
    p.discard(1, 2, 5)
    p.flag(0, F, True)
    p.flag(0, F, False)


@case(MEASURED, quick=True)
def int_vertical(p: Program) -> None:
    """With IE0 set, /INT is low from the end of the picture until S#0 is read."""
    fresh_flags(p)
    p.set_bits(1, IE0)
    p.wait_lines(170)
    p.interrupt(False)
    p.picture_end()
    p.interrupt(True)
    p.discard(0)
    p.interrupt(False)


@case(SOFTWARE, quick=True)
def int_ie0_late(p: Program) -> None:
    """Setting IE0 while F is set interrupts at once."""
    p.picture_end()
    p.interrupt(False)
    p.set_bits(1, IE0)
    p.interrupt(True)


@case(EMULATOR)
def int_ie0_cleared(p: Program) -> None:
    """Clearing IE0 releases /INT at once, and keeps F."""
    p.set_bits(1, IE0)
    p.picture_end()
    p.clear_bits(1, IE0)
    p.interrupt(False)
    p.flag(0, F, True)


def arm_line_interrupt(p: Program, r19: int, r23: int = 0) -> None:
    p.register(19, r19)
    p.register(23, r23)
    p.picture_start()
    p.set_bits(0, IE1)
    p.discard(1)


def expect_line_interrupt(p: Program, line: int) -> None:
    p.wait_lines(line - 14)
    p.interrupt(False)
    p.wait_lines(20)
    p.interrupt(True)


@case(MEASURED, each={"50": 50, "170": 170}, quick=(50,))
def int_line(p: Program, line: int) -> None:
    """With IE1 set and R#19 = {}, /INT is low from that line until S#1 is read."""
    arm_line_interrupt(p, line)
    expect_line_interrupt(p, line)
    p.discard(1)
    p.interrupt(False)


@case(MEASURED, quick=True)
def int_line_scrolled(p: Program) -> None:
    """R#23 shifts the line interrupt: it comes on line R#19 - R#23, modulo 256."""
    arm_line_interrupt(p, 30, 200)
    expect_line_interrupt(p, 86)


@case(MEASURED, each=(T1, G4), quick=True)
def int_line_end(p: Program, mode: Mode) -> None:
    """The line interrupt comes as the picture of line R#19 ends, and not as it starts ({})."""
    p.screen(mode)
    arm_line_interrupt(p, 1)
    for line in 3, 6, 12, 24, 48, 96, 129, 170, 213:
        p.register(19, line)
        p.at(line, 1000)
        p.interrupt(False)
        p.at(line + 1, 100)
        p.interrupt(True)
        p.discard(1)


@case(MEASURED)
def int_ie1_cleared(p: Program) -> None:
    """Clearing IE1 releases /INT at once."""
    arm_line_interrupt(p, 20)
    p.wait_lines(30)
    p.interrupt(True)
    p.clear_bits(0, IE1)
    p.interrupt(False)


@case(MEASURED, quick=True)
def fh_kept_until_read(p: Program) -> None:
    """With IE1 set, FH stays set until S#1 is read."""
    arm_line_interrupt(p, 40)
    p.flag(1, FH, False)
    p.wait_lines(80)
    p.discard(0)
    p.flag(1, FH, True)
    p.flag(1, FH, False)


@case(MEASURED, quick=True)
def fh_not_kept(p: Program) -> None:
    """With IE1 = 0, FH is only a short pulse: it does not stay set."""
    p.register(19, 20)
    p.picture_start()
    p.wait_lines(40)
    p.flag(1, FH, False)


@case(MEASURED, quick=True)
def fh_pulse(p: Program) -> None:
    """With IE1 = 0, FH can be read at the end of line R#19."""
    p.register(19, 20)
    p.select(1)
    p.at(20, 1355)
    p.flag(1, FH, True)


@case(MEASURED, each={"234": (234, True), "235": (235, False)}, quick=True)
def last_interrupt(p: Program, value: tuple[int, bool]) -> None:
    """At 60 Hz with 192 lines, line 234 can interrupt and no later one can (R#19 = {})."""
    line, comes = value
    arm_line_interrupt(p, line)
    p.picture_start()
    p.flag(1, FH, comes)


def open_border(p: Program) -> None:
    p.register(9, LN)
    fresh_flags(p)
    p.wait_lines(196)
    p.register(9, 0)
    p.wait_lines(24)


@case(MEASURED, quick=True)
def overscan_f(p: Program) -> None:
    """If LN is cleared between lines 192 and 212, the picture does not end, and F stays 0."""
    open_border(p)
    p.flag(0, F, False)


@case(CHOICE, quick=True)
def overscan_vr(p: Program) -> None:
    """If LN is cleared between lines 192 and 212, the picture does not end, and VR stays 0."""
    open_border(p)
    p.flag(2, IN_VR, False)


@case(DIE)
def top_decided_early(p: Program) -> None:
    """Where the picture starts is decided on line 15 of the field, so a later LN moves only its end."""
    p.register(19, 100)
    p.register(0, IE1)
    p.at(-20, MID_LINE)
    p.register(9, LN)
    p.discard(1)
    p.at(100, MID_LINE)
    p.interrupt(False)
    p.at(101, MID_LINE)
    p.interrupt(True)


# --- To the clock ---


@case(DATA_BOOK, timing=True)
def time_field(p: Program) -> None:
    """A field has 262 lines of 1368 clocks, or 313 at 50 Hz."""
    p.select(2)
    p.steps.append(TimeField(whole=True))


@case(MEASURED, timing=True)
def time_picture(p: Program) -> None:
    """With LN set, VR is 0 for 213 lines."""
    p.register(9, LN)
    p.picture_start()
    p.steps.append(TimeField(whole=False))


def changes_at(p: Program, number: int, bit: int, line: int, position: int, level: bool) -> None:
    """Two reads, each 12 clocks from the moment, which is measured to 6."""
    p.select(number)
    p.at(line, position - 12)
    p.flag(number, bit, not level)
    p.after(24)
    p.flag(number, bit, level)


@case(MEASURED, each={"graphic": (G4, 182, 1238), "text": (T1, 214, 1186)}, timing=True)
def flag_moments(p: Program, value: tuple[Mode, int, int]) -> None:
    """HR falls at position {value[1]} and rises at {value[2]}, VR changes at 134, and /INT falls at 170."""
    mode, hr_falls, hr_rises = value
    p.screen(mode)
    p.set_bits(1, IE0)
    changes_at(p, 2, IN_VR, -1, 134, False)
    changes_at(p, 2, IN_HR, 10, hr_falls, False)
    changes_at(p, 2, IN_HR, 10, hr_rises, True)
    p.discard(0)
    changes_at(p, 2, IN_VR, 192, 134, True)
    for clock, pending in (162, False), (178, True):
        p.at(192, clock)
        p.interrupt(pending)


@case(MEASURED, timing=True)
def flag_lost(p: Program) -> None:
    """If F rises while S#0 is being read, it is lost."""
    p.at(192, 130)
    p.flag(0, F, False)
    p.at(193, 130)
    p.flag(0, F, False)


@case(CHOICE, timing=True)
def sprite_flag_moments(p: Program) -> None:
    """5S rises as the fifth sprite's Y is read, and C as the dot is shown."""
    p.screen(G2)
    sprite_tables(p)
    put_sprites(p, [Sprite(100 + 7 * number, 40) for number in range(5)])
    sprites_on(p)
    fresh_flags(p)
    p.select(0)
    for line, clock, flags in (40, 270, 0), (40, 350, FIFTH), (41, 200, 0), (41, 620, FIFTH), (41, 720, C):
        p.at(line, clock)
        p.status(0, flags, FIFTH | C)


@case(MEASURED, timing=True)
def nt_too_late(p: Program) -> None:
    """If NT is cleared once the field has passed 262 lines, its line count runs on to 512."""
    p.register(9, NT)
    p.select(2)
    p.at(210, MID_LINE)
    p.register(9, 0)
    for lines, level in (512 + 41 - 279 - 4, True), (8, False):
        p.after(lines * LINE_CLOCKS)
        p.flag(2, IN_VR, level)
