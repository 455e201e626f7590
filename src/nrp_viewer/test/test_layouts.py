import json
import re
from pathlib import Path

import pytest
import yaml
from foxglove import layouts as sdk

import nrp_viewer.layouts
from nrp_cle.experiment.catalogue import shipped_experiments
from nrp_cle.stepping.routes import ENGINE_TOPICS
from nrp_viewer.layouts import write_layouts
from nrp_viewer.layouts.__main__ import topics_of
from nrp_viewer.layouts.foxglove import foxglove_layout

SHIPPED = Path(nrp_viewer.layouts.__file__).parent
SETTINGS = {
    "3D": sdk.ThreeDeeConfig,
    "CallService": sdk.ServiceCallConfig,
    "Image": sdk.ImageConfig,
    "Plot": sdk.PlotConfig,
    "RawMessages": sdk.RawMessagesConfig,
    "RosOut": sdk.LogConfig,
}


@pytest.mark.parametrize("name", sorted(shipped_experiments()))
def test_the_shipped_layouts_are_current(name, tmp_path):
    for made in write_layouts(topics_of(name), tmp_path / name):
        shipped = SHIPPED / made.name
        assert shipped.exists() and shipped.read_text() == made.read_text(), (
            f"run: ./nrp exec python -m nrp_viewer.layouts {name}"
        )


@pytest.mark.parametrize("file", [None, *sorted(path.name for path in SHIPPED.glob("*.json"))])
def test_each_panel_is_placed_once_and_has_only_settings_that_foxglove_knows(file):
    layout = json.loads((SHIPPED / file).read_text()) if file else foxglove_layout(ENGINE_TOPICS)
    panels = layout["configById"]
    placed = re.findall(r"\w+!\d+", json.dumps([layout["layout"], list(panels.values())]))
    assert sorted(placed) == sorted(panels)
    for name, settings in panels.items():
        if kind := SETTINGS.get(name.partition("!")[0]):
            known = {field.replace("_", "") for field in kind.__dataclass_fields__}
            assert {key.lower() for key in settings} - {"foxglovepaneltitle"} <= known


def test_rviz_shows_the_world_the_robot_and_its_camera():
    manager = yaml.safe_load((SHIPPED / "braitenberg.rviz").read_text())["Visualization Manager"]
    displays = {display["Name"]: display for display in manager["Displays"]}
    assert manager["Global Options"]["Fixed Frame"] == "world"
    assert displays["/nrp/scene/world"]["Topic"]["Durability Policy"] == "Transient Local"
    assert displays["/husky/robot_description"]["TF Prefix"] == "husky"
    assert displays["/husky/camera/image_raw"]["Class"] == "rviz_default_plugins/Image"
