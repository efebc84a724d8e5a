"""MSX-DOS programs, without a disk."""

from xml.etree import ElementTree

import pytest
from pictures import RED, Picture


def printing(*data):
    return f" ld de,text | bdos 9 | ret\ntext: db {','.join(data)},'$'\n"


def dump(address, count):
    return f" ld hl,{address} | ld b,{count} | ld a,(hl) | show | inc hl | djnz $-5\n"


def shown(result):
    return bytes.fromhex(result.stdout)


def pressing(*keys):
    return [f"--press={key}@{4.7 + 0.3 * number}" for number, key in enumerate(keys)]


def test_text_goes_to_the_screen_and_without_its_codes_to_stdout(run_com, tmp_path):
    text = "'One'", "9", "7", "200", "13", "10", "27", "'Y#%'", "27", "'x5T'", "27", "'Kwo'"
    result = run_com(printing(*text), "--vram", "vram.bin")
    assert (result.stdout, result.stderr) == ("One\t?\nTwo", "")
    names = (tmp_path / "vram.bin").read_bytes()
    assert names[:3] == b"One" and names[3 * 40 + 5 :][:3] == b"Two"


@pytest.mark.parametrize("ending", [" ret", " jp 0", " bdos 0", " ld b,0 | bdos 62h"])
def test_the_run_ends_a_whole_field_after_the_program(run_com, tmp_path, ending):
    red_screen = " di | ld a,88h | out (99h),a | ld a,87h | out (99h),a\n"
    result = run_com(red_screen + ending + " | jr $", "--png", "a.png", "--record", "a.vdp")
    assert result.stderr == ""
    assert set(Picture(tmp_path / "a.png").colours()) == {RED}
    *_, last_write, end = (int(line.split()[0]) for line in (tmp_path / "a.vdp").read_text().splitlines()[1:])
    assert last_write < 5 * 21477270
    assert 1 < (end - last_write) / (313 * 1368) <= 2


@pytest.mark.parametrize(
    "source, words",
    [
        (" ld b,200 | bdos 62h", "ended with the error code 200"),
        (" jr $", "had not ended after 4.6 s"),
        (" bdos 8", "waits for a key, and no --press is to come"),
    ],
)
def test_how_it_ended_is_noted_and_is_no_failure(run_com, source, words):
    assert words in run_com(source, "--seconds", "4.6").stderr


def test_among_many_inputs_each_console_has_its_name(vdpsim, run_com, tmp_path):
    run_com(printing("'a<b'"))
    next(tmp_path.glob("*.[cC][oO][mM]")).rename(tmp_path / "talks.com")
    (tmp_path / "silent.com").write_bytes(b"\xc9")
    result = vdpsim("run", "talks.com", "silent.com", "--engine", "c", "--junit", "r.xml")
    assert result.stdout == "==> talks.com <==\na<b\n2 of 2 passed, 0 failed, 0 could not run\n"
    cases = ElementTree.parse(tmp_path / "r.xml").iter("testcase")
    printed = {case.get("name"): case.findtext("system-out") for case in cases}
    assert printed == {"silent.com": None, "talks.com": "a<b"}


def test_the_command_line_and_its_first_two_file_names(run_com):
    source = dump("5Ch", 32) + dump("80h", 30)
    line = b" Picture.sc5  b:averylong*.* x"
    names = b"\0PICTURE SC5\0\0\0\0\2AVERYLON???\0\0\0\0"
    assert shown(run_com(source, "--args", line[1:].decode())) == names + b"\x1e" + line[:29]
    assert shown(run_com(source)) == 2 * (b"\0" + b" " * 11 + bytes(4)) + bytes(30)
    assert shown(run_com(dump("0FEh", 3), "--args", "x" * 125)) == b"x\0\x21"


def test_what_a_program_finds_at_its_start(run_com):
    source = " ld a,i | ld a,0 | jp po,$+4 | inc a | show | in a,(0A8h) | show | ld a,(0FFFFh) | cpl | show\n"
    source += " ld hl,0 | add hl,sp | ld a,h | show | ld a,l | show\n"
    source += dump("0D5FEh", 2) + dump(3, 5) + dump("0F341h", 4) + dump("0FCC8h", 1)
    assert run_com(source).stdout == "01 FF AA D5 FE 00 00 00 00 C3 06 D6 8B 8B 8B 8B AA "


def test_the_slot_routines(run_com):
    source = """
        xor a | ld hl,2Dh | call 0Ch | show | ld a,l | show             ; the BIOS says MSX2
        ld a,83h | ld hl,0 | call 0Ch | show                            ; the C of the sub-ROM's CD
        ld a,8Bh | ld hl,4000h | ld e,5Ah | call 14h | ld a,(hl) | show
        ld hl,3000h | ld a,77h | ld ix,4Dh | ld iy,0 | call 1Ch         ; WRTVRM
        ld a,i | ld a,0 | jp po,$+4 | inc a | show                      ; interrupts are off
        rst 30h | db 0 | dw 4Ah | show                                  ; RDVRM
        xor a | ld h,40h | call 24h | in a,(0A8h) | show
        ld a,83h | ld h,80h | call 24h | ld a,(0FFFFh) | cpl | show | ld a,(0FCC8h) | show
    """
    assert run_com(source).stdout == "01 2D 43 5A 00 77 F3 8A 8A "


def test_page_0_can_be_given_to_the_bios_and_taken_back(run_com):
    source = """
        ld hl,away | ld de,8000h | ld bc,100 | ldir | call 8000h | show | ret
away:   ld hl,(25h) | push hl | xor a | ld h,a | call 24h
        ei | halt | ld a,(2Dh) | ld b,a
        pop ix | ld a,8Bh | ld h,0 | ld de,8000h+back-away | push de | jp (ix)
back:   ld a,b | ret
    """
    assert run_com(source).stdout == "01 "


def test_an_interrupt_changes_no_register_and_reaches_a_hook_in_page_1(run_com):
    source = """
        ld hl,hook | ld de,4000h | ld bc,5 | ldir | xor a | ld (4010h),a
        di | ld a,0C3h | ld (0FD9Fh),a | ld hl,4000h | ld (0FDA0h),hl
        ld sp,3000h | ld a,1 | ld bc,203h | ld de,405h | ld hl,607h | ei | halt | halt | halt
        ld (4011h),a | ld a,(4010h) | show | ld a,(4011h) | show
        irp each,b,c,d,e,h,l | ld a,each | show | endm | jp 0
hook:   ld hl,4010h | inc (hl) | ret
    """
    assert run_com(source).stdout == "03 01 02 03 04 05 06 07 "


def test_the_bdos_keeps_the_index_and_alternate_registers(run_com):
    source = """
        ld ix,1122h | ld iy,3344h | exx | ld hl,5566h | exx | ld b,9 | bdos 0Ch
        show | ld a,l | show | ld a,h | or b | show
        push ix | pop af | show | push iy | pop af | show | exx | ld a,l | show
        ld b,9 | bdos 6Fh | or b | show
    """
    assert run_com(source).stdout == "22 22 00 11 33 66 00 "


def test_an_unknown_function_fails_and_is_named_once(run_com):
    result = run_com(" bdos 0Fh | show | bdos 0Fh | show | out (1),a | show")
    assert result.stdout == "FF FF FF "
    assert result.stderr.count("\n") == 1 and "0102h calls BDOS function 0Fh" in result.stderr


def test_keys(run_com):
    source = """
        bdos 0Bh | show | ld e,0FFh | bdos 6 | show
        bdos 1 | show | bdos 7 | show | bdos 8 | show
poll:   bdos 0Bh | or a | jr z,poll | show | ld e,0FFh | bdos 6 | show | ld e,'!' | bdos 6
    """
    result = run_com(source, *pressing("A", "B", "C", "D"))
    assert (result.stdout, result.stderr) == ("00 00 a61 62 63 FF 64 !", "")


def test_a_line_is_edited_and_stays_in_its_room(run_com):
    source = " ld de,4000h | ld a,2 | ld (de),a | bdos 0Ah\n" + dump("4000h", 5)
    assert run_com(source, *pressing("1", "BS", "2", "3", "4", "RETURN")).stdout == "12302 02 32 33 00 "


def test_a_repeated_run_prints_nothing(run_com):
    assert run_com(printing("'once'"), "--warn").stdout == "once"


@pytest.mark.parametrize(
    "name, content, options, words",
    [
        ("a.com", b"", [], "a.com: the file is empty"),
        ("a.com", bytes(54527), [], "the limit for such a file is 54526 bytes"),
        ("a.com", b"PK\3\4" * 9, [], "a.com: this is a ZIP archive"),
        ("a.com", b"\xc9", ["--args", "x" * 126], "at most 125"),
        ("GAME.DSK", bytes(737280), [], "record a trace in openMSX"),
    ],
    ids=range(5),
)
def test_bad_input_is_refused(vdpsim, tmp_path, name, content, options, words):
    (tmp_path / name).write_bytes(content)
    assert words in vdpsim("run", name, *options, status=2).stderr


def test_the_largest_program_runs(vdpsim, tmp_path):
    (tmp_path / "a.com").write_bytes(b"\x1e!\x0e\2\xc3\5\0".ljust(54526, b"\0"))
    result = vdpsim("run", "a.com", "--engine", "c")
    assert (result.stdout, result.stderr) == ("!", "")
