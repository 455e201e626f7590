"""What a user does, in Chromium, on one run of Braitenberg. Time is stepped, as frames are costly."""

import base64
import io
import math
import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

BACKWARDS = """from geometry_msgs.msg import Twist, Vector3
import nrp_tf as nrp

@nrp.Neuron2Robot(nrp.Topic("/husky/cmd_vel", Twist))
def drive(t):
    return Twist(linear=Vector3(x=-1.0))
"""
MARKUP = "<img src=x onerror=alert(1)>"


class Bench:
    def __init__(self, server, page):
        self.server, self.page = server, page
        page.wait_for_url("**/#/simulations/*")
        self.path = page.url.partition("#")[2]

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def labelled(self, name):
        return self.page.get_by_label(name, exact=True)

    def show(self, *tabs):
        for name in tabs:
            self.page.get_by_role("tab", name=name, exact=True).click()

    def select(self, model):
        self.show("Environment")
        if self.button(model).first.get_attribute("aria-pressed") != "true":
            self.button(model).first.click()

    def enter(self, label, text):
        with self.page.expect_response(lambda response: response.request.method != "GET"):
            self.labelled(label).fill(text)
            self.labelled(label).press("Enter")

    def type(self, file, text):
        self.show(file)
        self.labelled(file).press("Control+a")
        self.page.keyboard.insert_text(text)

    def apply(self, file, text):
        self.type(file, text)
        self.button("Apply").click()
        expect(self.page.get_by_text(f"{file} is running.")).to_be_visible()

    def step(self, steps):
        self.server.ask("POST", f"{self.path}/step", {"steps": steps})

    def pose(self, model):
        return self.server.ask("GET", f"{self.path}/world").get(model)

    def scene(self):
        return channels(self.page.screenshot(clip=self.page.locator(".stage > canvas").bounding_box()))

    def camera(self):
        return channels(
            base64.b64decode(self.page.locator(".cameras img").get_attribute("src").partition(",")[2])
        )

    def drag_from_centre(self, right, down):
        box, mouse = self.page.locator(".stage > canvas").bounding_box(), self.page.mouse
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.scene()  # the handles can be hit only once they are drawn
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + right, y + down)
        mouse.up()


def channels(image):
    return np.asarray(Image.open(io.BytesIO(image)).convert("RGB"), int).transpose(2, 0, 1)


def red_share(image):
    red, green, blue = image
    return np.mean((red > 150) & (green < 60) & (blue < 60))


def yellow_spot(image):
    red, green, blue = image
    rows, columns = np.nonzero((red > 170) & (green > 130) & (blue < 50))
    return (columns.mean(), rows.mean()) if len(rows) else None


@pytest.fixture(scope="module")
def launched(server, open_page, default_simulator):
    page = open_page(server.owner_link)
    page.get_by_role("article", name="braitenberg", exact=True).get_by_role("button", name="Launch").click()
    page.get_by_label("Simulator").select_option(default_simulator)
    page.get_by_role("button", name="Launch it").click()
    bench = Bench(server, page)
    expect(page.locator(".header .state")).to_have_text("ready")
    yield bench
    server.stop(bench.path)


@pytest.fixture
def bench(launched):
    with launched.page.expect_response("**/reset"):
        launched.button("Reset").click()
    expect(launched.labelled("Simulated time")).to_have_text("0.00")
    return launched


def test_the_token_is_taken_out_of_the_address(launched):
    assert "token" not in launched.page.url


def test_the_robot_moves_and_spikes_arrive(bench, until):
    start = until(lambda: yellow_spot(bench.scene()))
    expect(bench.labelled("Spikes shown")).to_have_text("0")
    bench.button("Step").click()
    expect(bench.labelled("Simulated time")).to_have_text("0.02")
    bench.button("Play").click()
    expect(bench.labelled("Real-time factor")).not_to_have_text("–")  # noqa: RUF001
    bench.button("Pause").click()
    expect(bench.page.locator(".header .state")).to_have_text("paused")
    while math.hypot(*bench.pose("husky")[:2]) < 0.8:
        bench.step(50)
    until(lambda: math.dist(yellow_spot(bench.scene()) or start, start) > 8)
    until(lambda: int(bench.labelled("Spikes shown").inner_text()) > 100)
    red, _, blue = channels(bench.labelled("Spike raster").screenshot())
    assert np.mean(blue - red > 60) > 0.01
    bench.show("effort")
    expect(bench.labelled("Joint effort")).to_be_visible()
    expect(bench.button("front_left_wheel")).to_be_visible()
    bench.show("Metrics")
    until(lambda: float(bench.labelled("farthest_m").inner_text()) > 0.7)


def test_the_raster_is_drawn_up_to_the_present_after_its_first_window(bench, until):
    def spikes_by_column():
        red, _, blue = channels(bench.labelled("Spike raster").screenshot())
        return (blue - red > 60).any(axis=0)

    bench.step(1100)
    expect(bench.labelled("Simulated time")).to_have_text("22.00")
    until(lambda: np.array_split(spikes_by_column(), 10)[-1].mean() > 0.2)  # the last second


def test_the_other_screen_turns_red(bench, until):
    bench.select("husky")
    bench.enter("yaw (°)", "-90")
    bench.step(2)
    until(lambda: np.mean(bench.camera()[2] - bench.camera()[0] > 150) > 0.05)  # it faces the blue one
    assert red_share(bench.camera()) == 0
    bench.select("left_screen")
    with bench.page.expect_response("**/edits"):
        bench.button("Turn red").click()
    bench.step(2)
    until(lambda: red_share(bench.camera()) > 0.05)


def test_an_edited_function_changes_the_behaviour(bench, until):
    original = bench.server.ask("GET", f"{bench.path}/sources/drive.py")
    bench.step(40)
    assert abs(bench.pose("husky")[0]) < 0.1  # it turns on the spot
    bench.server.ask("POST", f"{bench.path}/reset", {})
    bench.show("Transfer functions")
    bench.apply("drive.py", BACKWARDS)
    bench.step(40)
    bench.select("husky")
    until(lambda: float(bench.labelled("x (m)").input_value()) > 0.4)
    bench.server.ask("PUT", f"{bench.path}/sources/drive.py", original)


def test_a_broken_function_shows_its_line_and_the_old_one_runs_on(bench):
    original = bench.server.ask("GET", f"{bench.path}/sources/drive.py")
    bench.show("Transfer functions")
    bench.type("drive.py", BACKWARDS.replace("def drive(t):", "def drive(t)"))
    bench.button("Apply").click()
    expect(bench.page.get_by_role("alert")).to_contain_text("drive.py:5: SyntaxError")
    expect(bench.page.locator(".cm-line:has(.cm-lintRange-error)")).to_have_text("def drive(t)")
    expect(bench.page.locator(".code-keyword").first).to_have_text("from")
    assert bench.server.ask("GET", f"{bench.path}/sources/drive.py") == original
    bench.button("Discard changes").click()
    expect(bench.labelled("drive.py")).to_contain_text("From the brain to the wheels")


def test_an_object_is_added_moved_and_exported(bench, until):
    bench.show("Environment")
    assert not bench.pose("camera_optical_frame") and not bench.button("camera_optical_frame").count()
    bench.button("box").click()
    expect(bench.page.get_by_role("heading", name="box", exact=True)).to_be_visible()
    start = until(lambda: bench.pose("box"))
    bench.button("Fit the view").click()
    bench.drag_from_centre(50, 0)
    until(lambda: math.dist(bench.pose("box")[:2], start[:2]) > 0.1)
    bench.enter("x (m)", "2.5")
    until(lambda: bench.pose("box")[0] == 2.5)
    bench.button("Rotate").click()
    bench.page.wait_for_function("new Promise((done) => setTimeout(() => done(true), 400))")
    bench.button("Fit the view").click()
    bench.drag_from_centre(40, 0)
    until(lambda: max(map(abs, bench.pose("box")[3:])) > 0.1)

    with bench.page.expect_download() as saving:
        bench.page.get_by_role("link", name="Save SDF").click()
    pose = ElementTree.parse(saving.value.path()).findtext("world/model[@name='box']/pose")
    assert [float(part) for part in pose.split()] == pytest.approx(bench.pose("box"), abs=1e-4)
    bench.button("Delete").click()
    until(lambda: not bench.pose("box"))
    bench.labelled("Load SDF").set_input_files(saving.value.path())
    assert until(lambda: bench.pose("box"))[0] == pytest.approx(2.5)


def test_labels_and_state_machines_are_edited_and_saved(bench):
    bench.show("Brain")
    bench.button("Add a label").click()
    bench.labelled("Label").last.fill("motors")
    bench.labelled("Neurons").last.fill("6, 7")
    bench.button("Apply labels").click()
    bench.server.wait_for(f"{bench.path}/populations", lambda found: found["sizes"].get("motors") == 2)
    for tab, name in (("State machines", "pause"), ("Transfer functions", "extra")):
        bench.show(tab)
        bench.button("New file").click()
        bench.labelled("Name").fill(name)
        bench.button("Create").click()
        bench.button("Apply").click()
        expect(bench.page.get_by_text(f"{name}.py is running.")).to_be_visible()
    bench.button("Save").click()
    bench.button("Save a copy").click()
    expect(bench.page.get_by_text("Saved as my_braitenberg.")).to_be_visible()
    saved = (bench.server.folder / "my_braitenberg/experiment.yaml").read_text()
    assert all(word in saved for word in ("motors", "pause.py", "extra.py"))


def test_names_and_log_lines_stay_text(bench):
    bench.server.ask(
        "POST", f"{bench.path}/world/edits", {"spawn": {"name": MARKUP, "model": "pillar", "pose": [2, 0, 0]}}
    )
    bench.server.ask(
        "PUT",
        f"{bench.path}/sources/say.py",
        {"text": f"{BACKWARDS}print({MARKUP!r})".replace("drive", "say"), "kind": "transfer_functions"},
    )
    bench.server.ask("DELETE", f"{bench.path}/sources/say.py")
    bench.show("Environment", "Log")
    expect(bench.button(MARKUP)).to_be_visible()
    expect(bench.page.get_by_role("log")).to_contain_text(MARKUP)
    expect(bench.page.locator("img[src=x]")).to_have_count(0)


def test_a_reloaded_page_picks_up_again(bench, until):
    bench.step(25)
    bench.show("Transfer functions")
    bench.type("see.py", "# half written")
    expect(bench.labelled("Simulated time")).to_have_text("0.50")
    spikes = bench.labelled("Spikes shown").inner_text()
    bench.page.reload()
    expect(bench.labelled("Simulated time")).to_have_text("0.50")
    expect(bench.labelled("Spikes shown")).to_have_text(spikes)
    expect(bench.labelled("see.py")).to_have_text("# half written")
    assert spikes != "0" and until(lambda: yellow_spot(bench.scene()))
    bench.button("Discard changes").click()
    bench.button("Step").click()
    expect(bench.labelled("Simulated time")).to_have_text("0.52")


def test_a_second_browser_watches_and_changes_nothing(bench, open_page, until):
    page = open_page(bench.server.watcher_link, viewport={"width": 820, "height": 1100}, color_scheme="dark")
    expect(page.get_by_role("button", name="Launch").first).to_be_disabled()
    page.get_by_role("link", name="Join").click()
    watcher = Bench(bench.server, page)
    bench.step(10)
    expect(watcher.labelled("Simulated time")).to_have_text("0.20")
    until(lambda: yellow_spot(watcher.scene()))
    assert page.evaluate("document.documentElement.scrollWidth") == 820

    watcher.type("drive.py", "# mine now")
    expect(watcher.labelled("drive.py")).to_contain_text("From the brain to the wheels")
    for name in ("Play", "Step", "Reset", "Stop", "Apply", "New file", "Run drive", "speed_gain", "Pace"):
        expect(watcher.button(name).or_(watcher.labelled(name))).to_be_disabled()
    watcher.select("table")
    for name in ("Delete", "Turn red", "box", "x (m)", "Load SDF"):
        expect(watcher.button(name).or_(watcher.labelled(name)).last).to_be_disabled()
    pressed_anyway = """(path) => fetch(`/api${path}/step`, {method: "POST", body: "{}",
        headers: {authorization: `Bearer ${sessionStorage.token}`}}).then((response) => response.status)"""
    assert page.evaluate(pressed_anyway, bench.path) == 403
    page.close()


def test_another_world_is_picked_before_launching_and_its_events_are_on_the_timeline(
    server, open_page, default_simulator
):
    events = "events: [{name: drop, at: 1, for: 2, every: 4, spawn: {name: b, model: ball, pose: [0, 0, 1]}}]"
    server.write("timed", {"experiment.yaml": f"format: 1\nduration: 8\nworld: screen_room\n{events}\n"})
    page = open_page(server.owner_link)
    page.get_by_role("article", name="timed", exact=True).get_by_role("button", name="Launch").click()
    world = '<sdf version="1.7"><world name="w"><include><uri>model://table</uri></include></world></sdf>'
    page.get_by_label("Upload").set_input_files({"name": "den.sdf", "mimeType": "", "buffer": world.encode()})
    expect(page.get_by_role("button", name="den", exact=True)).to_have_attribute("aria-pressed", "true")
    page.get_by_label("Duration (s)").fill("")
    page.get_by_label("Simulator").select_option(default_simulator)
    page.get_by_role("button", name="Launch it").click()
    bench = Bench(server, page)
    bench.show("State machines")
    track, second = (
        page.locator(".track").bounding_box(),
        page.get_by_title("drop from 5 to 7 s").bounding_box(),
    )
    assert [(second["x"] - track["x"]) / track["width"], second["width"] / track["width"]] == pytest.approx(
        [5 / 8, 2 / 8], abs=0.01
    )
    assert list(server.wait_for(f"{bench.path}/world", bool)) == ["table"]

    bench.button("Stop").click()
    bench.button("Stop it").click()
    bench.button("Data").click()
    expect(page.get_by_role("link", name="bag.zip")).to_be_visible()
    page.close()


def test_the_openapi_page_works_without_the_internet(server, open_page):
    page = open_page(f"{server.url}/docs")
    expect(page.get_by_text("Create Simulation")).to_be_visible()
    page.close()


def test_without_a_token_the_page_asks_for_a_link(server, open_page):
    page = open_page(server.url)
    expect(page.get_by_role("heading")).to_have_text("Open the owner link or the watcher link")
    page.close()
