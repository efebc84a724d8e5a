"""The page of --inspect, used in Chromium as a programmer would use it."""

import base64
import io
import random
import shutil
import subprocess

import pytest
from PIL import Image
from programs import ROOT
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

LINE = 1368
FIELD = 262 * LINE
MEGABYTE = 1000 * 1000


class Page:
    def __init__(self, browser, path):
        self.browser = browser
        browser.get(path.as_uri())
        WebDriverWait(browser, 120).until(lambda _: self.ask("performance.getEntriesByName('opened').length"))

    def ask(self, expression):
        return self.browser.execute_script(f"return {expression}")

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def text(self, selector):
        return self.find(selector).get_property("textContent")

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def move_to(self, element, x, y):
        box = element.rect
        x, y = x - box["width"] / 2, y - box["height"] / 2
        return ActionChains(self.browser, duration=0).move_to_element_with_offset(element, round(x), round(y))

    def point_at(self, row, clock, **_):
        """The tip there."""
        centre = self.ask(f"raster.centreOf({{row: {row}, clock: {clock}}})")
        self.move_to(self.find("#raster"), centre["x"], centre["y"]).perform()
        return self.text("#tip")

    def image(self, canvas):
        url = self.ask(f"{canvas}.toDataURL()")
        return Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2]))).convert("RGB")


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for argument in "--headless", "--no-sandbox", "--window-size=1400,1000", "--disable-dev-shm-usage":
        options.add_argument(argument)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as chromium:
        yield chromium


@pytest.fixture
def inspect(vdpsim, tmp_path, browser):
    """The page may log nothing: no error, and nothing that its policy forbids, such as a fetch."""

    def run(*arguments, status=0):
        vdpsim("run", "--engine", "c", *arguments, "--inspect", "a.html", status=status)
        assert (tmp_path / "a.html").stat().st_size < 10 * MEGABYTE
        return Page(browser, tmp_path / "a.html")

    yield run
    assert browser.get_log("browser") == []


def assert_shows_the_run(page, folder, field):
    """As --raster and --vram have it."""
    assert page.image(f"paintField(run.fields[{field}])").tobytes() == Image.open(folder / "a.png").tobytes()
    cells = page.ask("Array.from(cellsAt(run.fields[run.fields.length - 1], 1e9))")
    assert bytes(cells) == (folder / "a.bin").read_bytes()


def test_the_flickering_split(inspect, tmp_path):
    subprocess.run(["pasmo", ROOT / "examples/flicker.asm", "a.rom", "a.sym"], cwd=tmp_path, check=True)
    symbols = (tmp_path / "a.sym").read_text().replace("copy", "</script><img/src=x/onerror=alert(1)>")
    (tmp_path / "a.sym").write_text(symbols)
    (tmp_path / "a.rom").rename(tmp_path / "<b>&amp;.rom")
    page = inspect("<b>&amp;.rom", "--symbols", "a.sym", "--raster", "a.png", "--vram", "a.bin")
    assert page.text("#name") == "<b>&amp;.rom"
    assert page.ask("document.querySelectorAll('#strip button').length") == 60
    assert page.ask("document.querySelectorAll('#strip .differs').length") > 20
    assert_shows_the_run(page, tmp_path, 58)

    def first(condition):
        return page.ask(f"eventsOf(view.field).find(event => {condition}).at")

    assert "by OTIR at 4" in (tip := page.point_at(**first("event.label.includes('img')")))
    assert "h </script><img/src=x/onerror=alert(1)>" in tip and not page.ask("document.images.length")

    # The chosen write is followed from field to field, and the registers are those after it.
    assert "R#7 = 0Ch" in page.point_at(**first("event.subject === 'R#7' && event.value === '0Ch'"))
    ActionChains(page.browser).click().perform()
    assert page.text("#registers .chosen") == "R#70Chtext colour and backdrop: TC=0 BD=12"
    last, lines = page.ask("view.field.number"), set()
    for back in range(1, 11):
        page.press(Keys.LEFT)
        assert page.text("#field") == f"Field {last - back}" and page.text("#moment").startswith("R#7 = 0Ch")
        lines.add(page.ask("view.event.line"))
    assert len(lines) > 2
    page.press(Keys.UP)
    assert page.text("#moment").startswith("S#2 reads") and "R#705h" in page.text("#registers")

    assert page.text("#mode") == "GRAPHIC 4, SCREEN 5"
    assert page.text("#sprites").startswith("0: 24,20\npat. 01: 100,44") and "4 listed" in page.text("aside")
    cloud = page.image("document.querySelector('#sprites canvas')")
    assert (cloud.getpixel((8, 8)), cloud.getpixel((8, 2))) == ((255, 255, 255), (0, 0, 0))
    assert page.image("document.querySelector('#pages canvas')").getpixel((56, 100)) == (255, 255, 255)

    bar = page.ask("(({x, y}) => ({x, y}))(raster.bars.find(bar => bar.width > 20 && bar.height > 20))")
    page.move_to(page.find("#raster"), bar["x"] + 5, bar["y"] + 5).perform()
    assert "HMMV dx=" in page.text("#tip") and "operand+" in page.text("#tip")

    plain = page.image("raster.canvas")
    page.press("d")
    assert page.image("raster.canvas") != plain
    page.press("d")
    assert page.image("raster.canvas") == plain
    page.press("z")
    assert page.image("raster.canvas").width > 1.5 * plain.width


def test_faults_slots_and_the_state_within_a_field(inspect, tmp_path):
    # GRAPHIC 1 has no slot from 1264 to 1328.
    lose = "{} w 0 11\n+30 w 0 22\n".format
    (tmp_path / "a.vdp").write_text(
        f"+144 w 1 08 88\n{lose(FIELD + 100 * LINE + 1232)}{FIELD + 150 * LINE} w 1 05\n+144 w 1 90\n"
        "+144 w 2 70 03\n"
        f"{lose(3 * FIELD + 50 * LINE + 1232)}"
    )
    page = inspect("a.vdp", "--engine", "both", "--fields", "1-3", "--dram-log", "a.csv")
    assert page.text("#field") == "Field 1" and page.text("#moment").startswith("Fault: lost-access")
    assert "by line 3 of the trace" in page.text("#moment") and "line 58, dot 315" in page.text("#moment")
    assert "5:237" in page.text("#palette") and page.ask("cellsAt(view.field, view.time)[0]") == 0
    page.press(Keys.DOWN, Keys.DOWN)
    assert "5:730" in page.text("#palette") and page.ask("cellsAt(view.field, view.time)[0]") == 0x22

    page.press("n")
    assert page.text("#field") == "Field 3" and "by line 8 of the trace" in page.text("#moment")
    page.press("p", "s")
    assert page.text("#field") == "Field 1" and page.find("#owners").is_displayed()
    cycles = page.ask("cyclesOf(view.field).filter(cycle => OWNERS[cycle.owner].name === 'CPU')")
    first_write = next(line for line in (tmp_path / "a.csv").read_text().splitlines() if ",w," in line)
    assert [FIELD + cycle["row"] * LINE + cycle["clock"] for cycle in cycles] == [
        int(first_write.split(",")[0])
    ]
    assert "Slot: " in page.point_at(20, 600)

    Select(page.find("#vram-view")).select_by_visible_text("SCREEN 8")
    assert page.text("#pages") == "Page 0 at 00000hPage 1 at 10000h"


def test_a_v9958s_page_is_as_its_picture(inspect, tmp_path):
    example = str(ROOT / "examples/yjk-scroll.vdp")
    page = inspect(example, "--raster", "a.png", "--vram", "a.bin", "--png", "picture.png")
    assert_shows_the_run(page, tmp_path, page.ask("view.field.index"))
    assert page.text("#chip") == "V9958, 128 KB" and "YJK=1" in page.text("#registers")
    # The sky does not scroll.
    shown, picture = (
        page.image("document.querySelector('#pages canvas')"),
        Image.open(tmp_path / "picture.png"),
    )
    assert [shown.getpixel((x, 40)) for x in range(8, 256)] == [
        picture.getpixel((2 * x, 80)) for x in range(8, 256)
    ]


def test_a_run_that_fails_shows_its_last_moments(inspect, tmp_path):
    (tmp_path / "a.vdp").write_text("+100 w 1 04 87\n+50 r 1 ff\n")
    page = inspect("a.vdp", "--failure-wave", "none", status=1)
    assert page.text("#field") == "Field 0 (part)" and "R#7 = 04h" in page.text("#events")


def busy_trace(fields):
    """Noise in YJK with sprites, scrolled both ways, under a stream of new noise at a Z80's top speed."""
    lines = ["version 3", "chip v9958", "0 noise 1", "+72 w 1 0e 80 40 81 1f 82 08 88 80 89 08 99 00 40"]
    for field in range(fields):
        lines.append(f"{field * FIELD + 2000} w 1 {field * 3:x}\n+72 w 1 97 {field:x} 9a {field % 8} 9b")
        lines.append(f"+72 w 0 {random.Random(field).randbytes(4900).hex(' ')}")
    return "\n".join([*lines, f"{fields * FIELD} end"])


def test_sixty_busy_fields_fit(inspect, tmp_path):
    (tmp_path / "a.vdp").write_text(busy_trace(60))
    page = inspect("a.vdp", "--raster", "a.png", "--vram", "a.bin")
    assert page.ask("run.fields.length") == 60 and page.ask("column.eventKind.length") > 60 * 4900
    assert_shows_the_run(page, tmp_path, 59)


def test_fields_that_cannot_fit_are_left_out_with_a_note(vdpsim, tmp_path):
    """GRAPHIC 6 full of noise, through a palette that changes at random all the time."""
    lines = ["version 2", "0 noise 1", "+72 w 1 0a 80 40 81 1f 82 08 88 82 89"]
    lines += [f"+72 w 2 {random.Random(part).randbytes(6000).hex(' ')}" for part in range(60)]
    (tmp_path / "a.vdp").write_text("\n".join(lines))
    said = vdpsim("run", "a.vdp", "--engine", "c", "--fields", "0-59", "--inspect", "a.html").stderr
    assert "of the 60 fields, to stay under 10 MB" in said
    assert 9 * MEGABYTE < (tmp_path / "a.html").stat().st_size < 10 * MEGABYTE
