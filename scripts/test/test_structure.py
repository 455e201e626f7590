"""Rules about the source tree that the import rules cannot state."""

import ast
import graphlib
import re
import sys
from importlib.metadata import packages_distributions
from pathlib import Path

import grimp
import pytest

ROOT = Path(__file__).parents[2]
PACKAGES = [folder.name for folder in sorted(ROOT.glob("src/*")) if (folder / folder.name).is_dir()]
# Blender has its own, and `./nrp setup mpi` installs the last.
NOT_FROM_THE_WHEEL = {"bpy", "bpy_extras", "mathutils", "mpi4py"}


@pytest.fixture(scope="module")
def imports():
    return grimp.build_graph(*PACKAGES, include_external_packages=True, cache_dir=None)


def test_no_file_imports_itself_in_a_circle_not_even_through_a_package(imports):
    needs = {module: imports.find_modules_directly_imported_by(module) for module in imports.modules}
    assert len(list(graphlib.TopologicalSorter(needs).static_order())) > 500  # it raises on a circle


@pytest.mark.parametrize("package", PACKAGES)
def test_whatever_is_imported_is_declared(imports, package):
    def plain(name):
        return re.sub(r"[-_.]+", "-", name).lower()

    listed = re.search(r"(?ms)^dependencies = \[(.*?)^\]", (ROOT / "pyproject.toml").read_text())[1]
    for_pip = set(map(plain, re.findall(r'(?m)^  "([\w.-]+)', listed)))
    for_ros = re.findall(r"<(?:exec_)?depend>(.*?)<", (ROOT / "src" / package / "package.xml").read_text())
    imported = {
        module.partition(".")[0]
        for own in imports.find_descendants(package) | {package}
        for module in imports.find_modules_directly_imported_by(own)
    }
    distributions = packages_distributions()
    undeclared = []
    for name in sorted(imported - sys.stdlib_module_names - NOT_FROM_THE_WHEEL - {package}):
        # The wheel gets ROS's packages through rclpy and common_interfaces.
        is_of_ros = re.match(r"nrp_|launch|rcl|ament_|\w+_(msgs|srvs|interfaces)$", name)
        if not (name in for_ros if is_of_ros else for_pip & set(map(plain, distributions.get(name, [name])))):
            undeclared.append(name)
    assert not undeclared


def test_the_platforms_ros_names_are_spelt_in_one_file():
    spelling = {
        file.name
        for package in PACKAGES
        for file in (ROOT / "src" / package / package).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.Constant) and re.search(r"(^|\s)/nrp\b", str(node.value))
    }
    assert spelling == {"ros_names.py"}


@pytest.mark.parametrize("package", ["nrp_cle", "nrp_core", "nrp_tf"])
def test_at_most_a_dozen_files_are_at_the_top(package):
    assert len(list((ROOT / "src" / package / package).glob("*.py"))) <= 12
