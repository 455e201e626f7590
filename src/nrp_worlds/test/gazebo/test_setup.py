"""`./nrp setup gazebo`, as far as it goes without downloading Gazebo."""

import shutil
import subprocess

import pytest

from nrp_core.errors import BadInput, Fault
from nrp_core.world.port import WorldSpec
from nrp_worlds.gazebo import create_world, setup
from nrp_worlds.gazebo.debian import choose_mirror
from nrp_worlds.gazebo.installation import find_installation, unavailable
from nrp_worlds.gazebo.plugin_build import compiled_plugin
from nrp_worlds.gazebo.unpack import unpack

needs_apt = pytest.mark.skipif(not shutil.which("apt-get"), reason="needs apt-get and dpkg-deb")


@pytest.fixture
def bare_machine(tmp_path, monkeypatch):
    """An empty cache, and no programs but those that a test puts in the returned folder."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    (tmp_path / "bin").mkdir()
    return tmp_path / "bin"


def test_without_gazebo_loading_names_the_command_that_sets_it_up(bare_machine, tmp_path):
    world = create_world()
    with pytest.raises(BadInput, match=r"Gazebo 11 is not installed\. Run `\./nrp setup gazebo`"):
        world.load(WorldSpec(None, (), 20_000_000, 1, str(tmp_path)))
    world.close()


def test_a_gazebo_without_its_development_files_names_the_packages(bare_machine, tmp_path):
    (bare_machine / "gzserver").touch(0o755)
    (tmp_path / "share/gazebo-11").mkdir(parents=True)
    assert "sudo apt-get install libgazebo-dev g++ pkg-config xvfb" in unavailable()


def test_a_machine_without_apt_is_told_so(bare_machine, capsys):
    assert setup.main([]) == 2
    assert "needs apt-get and dpkg-deb" in capsys.readouterr().err


@needs_apt
def test_a_mirror_without_debian_11_is_named_and_nothing_counts_as_set_up(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    if find_installation():
        pytest.skip("this machine has a Gazebo of its own, so there is nothing to download")
    assert setup.main(["--mirror", (tmp_path / "mirror").as_uri()]) == 2
    assert "give an archive: ./nrp setup gazebo --mirror URL" in capsys.readouterr().err
    assert unavailable()


@pytest.mark.parametrize(
    ("sources", "template", "mirror"),
    [
        (
            "http://vendor.test/ bookworm\nhttp://a.test/m/ bookworm\nhttp://a.test/m/ bookworm-updates",
            "",
            "http://a.test/m/",
        ),
        (
            "http://vendor.test/linux/debian/ bookworm\nhttp://a.test/debian/ trixie",
            "",
            "http://a.test/debian/",
        ),
        ("http://a.test/ubuntu/ noble", "BaseURI: http://b.test/debian/\n", "http://b.test/debian/"),
        ("http://a.test/ubuntu/ noble", "", None),
    ],
)
def test_the_mirror_is_debians_and_not_a_vendors(sources, template, mirror):
    assert choose_mirror(sources, template) == mirror


@needs_apt
def test_unpacking_carries_on_after_a_broken_package_and_runs_no_script(tmp_path):
    good, broken, root = _package(tmp_path, "good"), tmp_path / "late.deb", tmp_path / "root"
    broken.write_text("cut short")
    with pytest.raises(Fault, match=r"cannot unpack late\.deb"):
        unpack([good, broken], root)
    (root / "etc/good").write_text("not unpacked twice")
    unpack([good, _package(tmp_path, "late")], root)
    assert [(root / "etc" / name).read_text() for name in ("good", "late")] == ["not unpacked twice", "late"]
    assert not (tmp_path / "script-ran").exists()


@pytest.mark.gazebo
def test_a_plugin_that_does_not_compile_shows_the_compilers_message(tmp_path):
    (tmp_path / "wrong.cc").write_text("int answer = misspelt;\n")
    with pytest.raises(Fault, match=r"(?s)compiling the Gazebo plugin failed.*wrong\.cc:1.*misspelt"):
        compiled_plugin(find_installation(), tmp_path)


def _package(folder, name):
    tree = folder / name
    for part in ("DEBIAN", "etc"):
        (tree / part).mkdir(0o755, parents=True)
    (tree / "etc" / name).write_text(name)
    (tree / "DEBIAN/control").write_text(f"Package: {name}\nVersion: 1\nArchitecture: all\n")
    (tree / "DEBIAN/postinst").write_text(f"#!/bin/sh\ntouch {folder}/script-ran\n")
    (tree / "DEBIAN/postinst").chmod(0o755)
    subprocess.run(["dpkg-deb", "--build", tree, folder / f"{name}.deb"], check=True, capture_output=True)
    return folder / f"{name}.deb"
