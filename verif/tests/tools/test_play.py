"""`vdpsim play` in a real window, on a virtual display of its own."""

import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest
import z80
from pictures import BLUE, GREEN, RED, Picture, levels
from PIL import ImageGrab
from z80 import DI, EI, HALT, out, read_port, set_register

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
PATIENCE_SECONDS = 120


def wait_for(look):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := look()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return found


@pytest.fixture(scope="module")
def display():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "640x520x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield ":" + server.stdout.readline().strip()
        server.terminate()


class Player:
    def __init__(self, display, folder, arguments):
        self.display = display
        # Mesa's software OpenGL takes longer to start than these tests take to run.
        plain_x11 = {
            "SDL_VIDEODRIVER": "x11",
            "SDL_RENDER_DRIVER": "software",
            "SDL_FRAMEBUFFER_ACCELERATION": "0",
        }
        self.environment = os.environ | plain_x11 | {"DISPLAY": display}
        self.process = subprocess.Popen(
            [os.environ["VDPSIM"], "play", *arguments], cwd=folder, env=self.environment
        )

    def xdotool(self, *arguments):
        return subprocess.run(
            ["xdotool", *arguments], env=self.environment, capture_output=True, text=True
        ).stdout

    def title(self):
        assert self.process.poll() is None
        return self.xdotool("search", "--name", "vdpsim", "getwindowname")

    def shows(self, colour, x=320, y=260):
        return levels(ImageGrab.grab(xdisplay=self.display).getpixel((x, y))) == colour

    def quit(self):
        self.process.send_signal(signal.SIGINT)
        assert self.process.wait(PATIENCE_SECONDS) == 0


@pytest.fixture
def play(display, tmp_path):
    players = []

    def start(*arguments):
        players.append(Player(display, tmp_path, arguments))
        return players[-1]

    yield start
    for player in players:
        player.process.kill()
        player.process.wait()


def test_keys_reach_the_msx_and_the_session_is_recorded(play, vdpsim, tmp_path):
    until_space = read_port(0xA9) + b"\x0f\x38\xfb"
    code = DI + set_register(1, 0) + set_register(7, 8) + out(0xAA, 8) + until_space + set_register(7, 2)
    (tmp_path / "a.rom").write_bytes(z80.cartridge(code))
    player = play("a.rom", "--record", "a.vdp")
    wait_for(lambda: player.shows(RED))
    player.xdotool("key", "space")
    wait_for(lambda: player.shows(GREEN) and player.shows(GREEN, y=450))
    player.xdotool("key", "F12")
    wait_for((tmp_path / "vdpsim-0001.png").exists)
    player.quit()
    vdpsim("run", "a.vdp", "--engine", "c", "--expect-png", "vdpsim-0001.png")


def test_the_keypad_is_a_joystick(play, tmp_path):
    until_up = read_port(0xA2) + b"\x0f\x38\xfb"
    code = DI + set_register(1, 0) + set_register(7, 8) + out(0xA0, 14) + until_up + set_register(7, 2)
    (tmp_path / "a.rom").write_bytes(z80.cartridge(code))
    player = play("a.rom", "--hz", "60")
    wait_for(lambda: player.shows(RED))
    player.xdotool("key", "KP_Up")
    wait_for(lambda: player.shows(GREEN))
    player.quit()


def test_the_bios_sees_a_quickly_doubled_letter_twice(play, tmp_path):
    until_the_bios_scans, chget = EI + b"\x06\x50" + HALT + b"\x10\xfd", b"\xcd\x9f\x00"

    def backdrop(colour):
        return DI + set_register(1, 0x20) + set_register(7, colour) + EI

    code = until_the_bios_scans + backdrop(8) + chget + chget + backdrop(2)
    (tmp_path / "a.rom").write_bytes(z80.cartridge(code))
    player = play("a.rom")
    wait_for(lambda: player.shows(RED))
    player.xdotool("key", "--delay", "10", "l", "l")
    wait_for(lambda: player.shows(GREEN))
    player.quit()


def test_pause_step_and_screenshot(play, tmp_path):
    (tmp_path / "a.vdp").write_text("+144 w 1 04 87\n")
    (tmp_path / "vdpsim-0001.png").write_text("an older one")
    player = play("a.vdp")
    wait_for(lambda: player.shows(BLUE))
    player.xdotool("key", "F9")
    field = int(wait_for(lambda: re.search(r"paused after field (\d+)", player.title()))[1])
    player.xdotool("key", "F10", "F10", "F12")
    wait_for((tmp_path / "vdpsim-0002.png").exists)
    assert f"field {field + 2} " in player.title()
    assert Picture(tmp_path / "vdpsim-0002.png").colours() == {BLUE: 512 * 384}
    assert (tmp_path / "vdpsim-0001.png").read_text() == "an older one"
    player.xdotool("key", "F9")
    wait_for(lambda: "F9 pauses" in player.title())
    player.quit()


def test_a_trace_that_has_ended_stays_in_the_window(play):
    player = play(EXAMPLES / "split.vdp")
    wait_for(lambda: "has ended" in player.title())
    wait_for(lambda: player.shows(BLUE, y=150) and player.shows(GREEN, y=350))
    player.quit()


def test_it_is_never_faster_than_the_chip(play):
    began = time.monotonic()
    assert play(EXAMPLES / "blink.vdp", "--seconds", "1").process.wait(PATIENCE_SECONDS) == 0
    assert time.monotonic() - began > 0.98


def test_without_a_display_it_says_so(vdpsim, monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "none")
    assert "cannot open a window" in vdpsim("play", status=2).stderr
