"""list, new, check and doctor."""

import subprocess
import sys

import pytest

from nrp_cli.main import main


def test_list_names_what_is_installed(capsys):
    assert main(["list"]) == 0
    output = capsys.readouterr().out
    assert all(name in output for name in ("braitenberg", "Turn until something red", "husky", "screen_room"))
    assert "broken" not in output


@pytest.mark.parametrize("words", [["chek"], ["run", "braitenburg"], ["check", "huski"]])
def test_a_misspelt_name_gets_a_suggestion(capsys, words):
    assert main(words) == 2
    assert "Did you mean" in capsys.readouterr().err


def test_a_new_experiment_passes_its_own_test_and_is_never_overwritten(tmp_path, capsys):
    folder = tmp_path / "mein Versuch é"
    assert main(["new", str(folder)]) == 0
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"], cwd=folder, capture_output=True, text=True
    )
    assert "2 passed" in result.stdout
    assert main(["new", str(folder)]) == 2
    assert "already exists" in capsys.readouterr().err


@pytest.mark.mujoco
@pytest.mark.slow
def test_a_new_package_builds_and_passes_under_colcon(tmp_path):
    assert main(["new", str(tmp_path / "src/my_lab"), "--package"]) == 0
    script = f"""
        set -e
        {sys.executable} -m colcon build
        {sys.executable} -m colcon test --return-code-on-test-failure
        {sys.executable} -m colcon test-result --all
        . install/local_setup.sh
        {sys.executable} -m nrp_cli list
    """
    result = subprocess.run(["bash", "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "3 tests, 0 errors, 0 failures" in result.stdout
    assert "\n  my_lab " in result.stdout


@pytest.mark.mujoco
def test_check_shows_the_order_and_the_loose_ends(rover, capsys):
    folder = rover()
    (folder / "sense.py").write_text((folder / "sense.py").read_text().replace("/husky/odom", "/wheel/odom"))
    assert main(["check", str(folder)]) == 0
    output = capsys.readouterr().out
    assert output.index("1. sense") < output.index("2. spikes") < output.index("3. drive")
    assert "/wheel/odom (nav_msgs/Odometry): nobody provides it -> sense" in output
    assert "capped at 50 Hz by the step): husky -> nobody reads it" in output
    assert "/husky/cmd_vel (geometry_msgs/Twist): drive -> husky" in output


def test_check_describes_a_robot_and_a_world(capsys):
    assert (main(["check", "husky"]), main(["check", "screen_room"])) == (0, 0)
    output = capsys.readouterr().out
    assert "cmd_vel" in output
    assert "left_screen" in output


@pytest.mark.mujoco
@pytest.mark.slow
def test_doctor_tries_each_part(capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert main(["doctor"]) == 0
    verdicts = {line.split()[1]: line.split()[0] for line in capsys.readouterr().out.splitlines()}
    assert [verdicts[part] for part in ("ros", "brain", "mujoco")] == ["ok"] * 3
    monkeypatch.setenv("ROS_DOMAIN_ID", "many")
    monkeypatch.setattr("nrp_cli.commands.doctor_command.PROBES", ["ros", "mujoco"])
    assert main(["doctor"]) == 1
    assert "ROS_DOMAIN_ID must be" in capsys.readouterr().out
