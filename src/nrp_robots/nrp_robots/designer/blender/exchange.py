# mypy: disable-error-code="misc, valid-type"
"""Import, export and the check of a robot."""

from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, EnumProperty, StringProperty
from bpy_extras.io_utils import ImportHelper

from nrp_core.errors import BadInput
from nrp_robots.checks import lint_warnings
from nrp_robots.designer import export
from nrp_robots.designer.blender import objects, scene
from nrp_robots.designer.blender.action import Action, active
from nrp_robots.designer.design_file import open_design
from nrp_robots.summary import summary

_FORMATS = [
    (".urdf", "URDF", ""),
    (".sdf", "SDF", ""),
    ("folder", "ROS 2 package", ""),
    (".zip", "ROS 2 package, zipped", ""),
]


class NRP_OT_import_robot(Action, ImportHelper):
    bl_idname = "nrp.import_robot"
    bl_label = "Import robot"
    bl_description = "Open a URDF, xacro, SDF or design file"
    needs = ""

    filter_glob: StringProperty(default="*.urdf;*.xacro;*.sdf;*.yaml;*.yml;*.xml", options={"HIDDEN"})
    arguments: StringProperty(name="xacro arguments", description="Such as: ur_type=ur5 name=arm")

    def act(self, context: Any) -> None:
        words = self.arguments.replace(":=", "=").split()
        if malformed := [word for word in words if "=" not in word]:
            raise BadInput(f"a xacro argument is NAME=VALUE, but got '{malformed[0]}'.")
        design, notes = open_design(bpy.path.abspath(self.filepath), dict(w.split("=", 1) for w in words))
        objects.activate(scene.add_robot(design))
        self.warn(notes)


class NRP_OT_export_robot(Action):
    bl_idname = "nrp.export_robot"
    bl_label = "Export robot"
    bl_description = "Save the active robot as URDF, SDF or a ROS 2 package"
    needs = "ROBOT"

    filepath: StringProperty(subtype="FILE_PATH")
    format: EnumProperty(name="Format", description="For a name without an ending", items=_FORMATS)
    overwrite: BoolProperty(name="Overwrite what the designer did not write", options={"SKIP_SAVE"})

    def invoke(self, context: Any, _: Any) -> set[str]:
        self.filepath = self.filepath or objects.name_of(active(context, "ROBOT"))
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def act(self, context: Any) -> None:
        path = Path(bpy.path.abspath(self.filepath))
        if not path.name:
            raise BadInput("the file has no name. Enter one.")
        path = path if path.suffix or self.format == "folder" else path.with_suffix(self.format)
        design = scene.read(active(context, "ROBOT"))
        self.report({"INFO"}, f"Writing {path}")
        self.warn(export.save(design.model(), path, overwrite=self.overwrite))


class NRP_OT_check(Action):
    bl_idname = "nrp.check"
    bl_label = "Check"
    bl_description = (
        "Warn of impossible inertias and overlaps, and list joints and topics in the text 'Robot check'"
    )
    needs = "ROBOT"

    def act(self, context: Any) -> None:
        design = scene.read(active(context, "ROBOT"))
        model = design.model()
        (bpy.data.texts.get("Robot check") or bpy.data.texts.new("Robot check")).from_string(summary(model))
        self.report({"INFO"}, "The joints and topics are in the text 'Robot check'.")
        self.warn(lint_warnings(model))


def import_entry(menu: Any, _: Any) -> None:
    menu.layout.operator(NRP_OT_import_robot.bl_idname, text="Robot (.urdf, .xacro, .sdf, .yaml)")


def export_entry(menu: Any, _: Any) -> None:
    menu.layout.operator(NRP_OT_export_robot.bl_idname, text="Robot (.urdf, .sdf, ROS 2 package)")


CLASSES = (NRP_OT_import_robot, NRP_OT_export_robot, NRP_OT_check)
