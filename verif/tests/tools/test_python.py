"""The Python package gives what the C library and vdpsim give, and survives any use."""

import copy
import dataclasses
import gc
import pickle
import re
import signal
import sys
import threading
import weakref

import numpy as np
import pytest
from PIL import Image
from programs import ROOT, run
from v9938 import Chip, Event, EventKind, Mode, Pins, __version__

FIELD = 358416
HEADER = (ROOT / "csim/v9938.h").read_text()


def busy_chip(name="v9938"):
    """Shows noise in GRAPHIC 4, with the interrupt on."""
    chip = Chip(name)
    chip.vram[:] = np.random.default_rng(1).integers(256, size=chip.vram.size)
    for number, value in (0, 0x06), (1, 0x60), (2, 0x1F), (8, 0x08):
        chip.poke_register(number, value)
    return chip


def test_a_blue_backdrop():
    chip = Chip()
    chip.write(1, 0x04)
    chip.write(1, 0x87)
    chip.run(2 * FIELD)
    picture = chip.picture()
    assert (picture.shape, picture.dtype) == ((384, 512, 3), np.uint8)
    assert (picture == (36, 36, 255)).all()  # the data book's 1, 1, 7
    assert f'V9938_VERSION "{__version__}"' in HEADER


@pytest.mark.parametrize("name", ["v9938", "v9958"])
@pytest.mark.parametrize("r9, r18", [(0x00, 0x00), (0x82, 0x5A), (0x8C, 0x00), (0x0E, 0x97)])
@pytest.mark.parametrize("end", [4 * FIELD, 5 * FIELD + 200000])
def test_the_picture_is_that_of_vdpsim(vdpsim, tmp_path, name, r9, r18, end):
    registers = [
        (8, 0x0A),
        (0, 0x0E),
        (2, 0x3F if r9 & 4 else 0x1F),
        (9, r9),
        (18, r18),
        (25, 0x08),
        (1, 0x40),
    ]
    writes = [(1, byte) for number, value in registers for byte in (value, 0x80 | number)]
    writes += [(1, 0x00), (1, 0x40)] + [(0, n * n % 251) for n in range(2000)]
    chip = Chip(name)
    for port, value in writes:
        chip.run(200)
        chip.write(port, value)
    chip.run(end - chip.probe().clocks)
    lines = [f"+200 w {port} {value:02x}\n" for port, value in writes]
    (tmp_path / "t.vdp").write_text("".join(lines) + f"{end} end\n")
    vdpsim("run", "t.vdp", "--chip", name, "--engine", "c", "--png", "t.png")
    expected = np.asarray(Image.open(tmp_path / "t.png").convert("RGB"))
    assert expected.any() and np.array_equal(chip.picture(), expected)


def test_pokes_show_in_peeks_and_at_the_ports():
    chip = busy_chip("V9958")
    chip.run(2000)
    chip.poke_vram(0x1234, 0xA5)
    chip.poke_palette(3, 0x765)
    chip.write(1, 0x34)
    chip.write(1, 0x12)
    chip.run(200)
    assert (chip.name, chip.probe().mode) == ("v9958", Mode.GRAPHIC4)
    assert (chip.peek_vram(0x1234), chip.vram[0x1234], chip.peek_vram_pointer()) == (0xA5, 0xA5, 0x1235)
    assert (chip.peek_palette(3), chip.peek_register(2), chip.peek_status(1)) == (0x765, 0x1F, 2 << 1)
    assert (chip.read(0), chip.clocks_to_ready()) == (0xA5, 0)
    assert chip.probe().clocks + chip.clocks_to_field_end() == FIELD


@pytest.mark.parametrize("ram, byte", [(64, 0xFF), (128, 0x00)])
def test_an_absent_bank_reads_ff(ram, byte):
    chip = Chip(ram=ram)
    chip.poke_register(8, 0x08)
    chip.run(2000)
    assert chip.peek_vram(0x10000) == copy.copy(chip).peek_vram(0x10000) == byte


def test_ticks_work_the_ports():
    chip = Chip()
    for value in 0x02, 0x8F:  # R#15 = 2
        for clock in range(40):
            chip.tick(csw_n=clock >= 15, mode=1, cd_in=value)
    status = chip.peek_status(2)
    pins = [chip.tick(csr_n=0, mode=1) for _ in range(15)][-1]
    assert (chip.peek_register(15), pins.cd_out, pins.cd_oe, pins.wait_n) == (2, status, 1, 1)
    chip.tick(reset_n=0)
    chip.run(100)
    assert chip.peek_register(15) == 0


def test_the_pins_are_the_headers_in_its_order_and_have_the_names_of_the_verilog():
    names = [field.name for field in dataclasses.fields(Pins)]
    bits = re.findall(r"V9938_OUT_(\w+) = 1 << (\d+)", HEADER)
    assert all(names[int(bit)].startswith(name.lower()) for name, bit in bits)
    assert names[len(bits)] == "cd_out"
    ports = (ROOT / "rtl/v9938_pins.v").read_text() + (ROOT / "rtl/v9958_pins.v").read_text()
    assert set(names) == set(re.findall(r"output +wire +(?:\[.*?\])? *(\w+)", ports))
    assert [kind.name for kind in EventKind] == re.findall(r"^ +V9938_EVENT_(\w+)", HEADER, flags=re.M)


def test_an_event_comes_on_its_clock():
    chip, seen = busy_chip(), []
    twin = copy.copy(chip)
    chip.set_event_callback(lambda event: seen.append((event, chip.probe().clocks, chip.interrupt())))
    chip.run(FIELD)
    while not twin.interrupt():
        twin.run(twin.clocks_to_interrupt())
    clock = twin.probe().clocks
    assert seen == [(Event(clock, EventKind.INTERRUPT, 1, 0), clock, True)]
    chip.set_event_callback(None)
    chip.read(1)
    chip.run(FIELD)
    assert len(seen) == 1


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt, SystemExit])
def test_a_callbacks_exception_ends_the_run(error):
    def fail(event):
        raise error

    chip = busy_chip()
    chip.set_event_callback(fail)
    with pytest.raises(error):
        chip.run(2**62)
    assert chip.probe().clocks <= FIELD
    chip.run(FIELD)


@pytest.mark.parametrize(
    "call",
    ["run(1)", "tick()", "read(0)", "write(0, 0)", "poke_vram(0, 0)", "poke_register(0, 0)"]
    + ["poke_palette(0, 0)", "load(chip.save())", "set_event_callback(None)"],
)
def test_a_callback_cannot_change_its_chip(call):
    chip, twin = busy_chip(), busy_chip()
    chip.set_event_callback(lambda event: eval(f"chip.{call}", {"chip": chip}))
    with pytest.raises(RuntimeError, match="callback"):
        chip.run(FIELD)
    twin.run(FIELD)
    assert chip.save() == twin.save()


@pytest.mark.parametrize("listens", [False, True])
def test_ctrl_c_stops_a_run(listens):
    chip = busy_chip()
    chip.set_event_callback([].append if listens else None)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        chip.run(2**62)
    signal.signal(signal.SIGALRM, previous)
    chip.load(chip.save())


def test_threads_take_turns():
    chip, twin = busy_chip(), busy_chip()
    threads = [threading.Thread(target=lambda: [chip.run(9999) for _ in range(200)]) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    twin.run(4 * 200 * 9999)
    assert chip.save() == twin.save()


def test_arrays_outlive_their_chip():
    chip = busy_chip()
    chip.run(2 * FIELD)
    vram, picture, memory = chip.vram[100:], chip.picture(), weakref.ref(chip._vdp)
    before = vram.sum(), picture.sum()
    chip.run(FIELD)
    del chip
    gc.collect()
    assert (vram.sum(), picture.sum()) == before and memory()
    del vram
    assert not memory()


def test_a_chip_in_a_cycle_of_garbage_still_works(tmp_path):
    program = """if True:
        import gc, v9938
        chip = v9938.Chip()
        class Owner:
            def listen(self, event): print(event.kind.name)
            def __del__(self): self.chip.poke_register(46, 0xC0); self.chip.run(9999)
        owner = Owner()
        owner.chip = chip
        chip.set_event_callback(owner.listen)
        del chip, owner
        gc.collect()"""
    assert "COMMAND_START" in run(sys.executable, "-c", program, cwd=tmp_path).stdout


def load_afresh(chip):
    twin = Chip(chip.name)
    twin.load(bytearray(chip.save()))
    return twin


@pytest.mark.parametrize("name", ["v9938", "v9958"])
@pytest.mark.parametrize(
    "clone", [load_afresh, copy.copy, copy.deepcopy, lambda c: pickle.loads(pickle.dumps(c))]
)
def test_a_clone_goes_on_alike_and_apart(name, clone):
    chip = busy_chip(name)
    chip.run(123456)
    chip.set_event_callback(lambda event: None)
    twin = clone(chip)
    chip.run(2 * FIELD)
    assert twin.probe().clocks == 123456
    twin.run(2 * FIELD)
    assert twin.save() == chip.save() and np.array_equal(twin.picture(), chip.picture())


def test_a_refused_state_changes_nothing():
    chip = busy_chip()
    state = chip.save()
    flipped = state[:999] + bytes([state[999] ^ 1]) + state[1000:]
    for bad, why in (
        (b"", "not a"),
        (state[:-1], "damaged"),
        (flipped, "damaged"),
        (Chip("v9958").save(), "other"),
    ):
        with pytest.raises(ValueError, match=why):
            chip.load(bad)
    assert chip.save() == state


OUT_OF_RANGE = """run(-1) run(2**64) write(4,0) write(0,256) write(0,-1) read(-1) tick(csw_n=2) tick(mode=4)
    tick(cd_in=256) peek_register(64) peek_status(16) peek_palette(16) peek_vram(0x20000) poke_register(64,0)
    poke_register(0,256) poke_palette(0,0x080) poke_palette(16,0) poke_vram(-1,0) poke_vram(0,256)
    __class__("v9990") __class__(ram=48) __class__(expansion=64)"""
MISTYPED = """run(1.0) run(None) write("1",0) tick(cd_in=1.5) tick(1) load("state") load(200000)
    set_event_callback(1) __class__(9958) __class__(ram=128.0)"""


@pytest.mark.parametrize(
    "calls, error", [(OUT_OF_RANGE, ValueError), (MISTYPED, TypeError)], ids=["range", "type"]
)
def test_bad_arguments_raise_and_change_nothing(calls, error):
    chip = busy_chip()
    state = chip.save()
    for call in calls.split():
        with pytest.raises(error):
            eval(f"chip.{call}")
    assert chip.save() == state
