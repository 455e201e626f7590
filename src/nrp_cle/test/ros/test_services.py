import pytest
from geometry_msgs.msg import Point, Pose, PoseStamped
from lifecycle_msgs.msg import Transition
from lifecycle_msgs.srv import ChangeState, GetState
from nrp_interfaces import srv
from nrp_interfaces.msg import EntityState, Error, SimulationState
from rcl_interfaces.srv import GetParameters, SetParameters
from rclpy.parameter import Parameter

UNSUPPORTED, OK, NOT_FOUND, INCORRECT_STATE, FAILED = range(5)
STOPPED, PLAYING, PAUSED, QUITTING = range(4)


def set_state(peer, state):
    return peer.call(
        srv.SetSimulationState, "set_simulation_state", state=SimulationState(state=state)
    ).result.result


def test_states_steps_and_resets(load, rover, peer_of, wait_for, simulator, layout):
    sim = load(rover(duration="forever"), simulator=simulator, layout=layout)
    peer = peer_of(sim)
    assert peer.call(srv.GetSimulationState, "get_simulation_state").state.state == STOPPED
    assert (set_state(peer, STOPPED), set_state(peer, PAUSED), set_state(peer, 9)) == (101, 103, 103)
    assert peer.call(srv.StepSimulation, "step_simulation", steps=5).result.result == OK
    status = peer.call(srv.GetSimulationState, "get_simulation_state").status
    assert (status.state, status.steps, status.sim_time_s, status.trace_hash) == (
        "paused",
        5,
        0.1,
        sim.trace_hash,
    )

    assert peer.call(srv.SetPace, "set_pace", real_time_factor=2.0).result.result == OK
    assert (set_state(peer, PLAYING), sim.pace) == (OK, 2.0)
    assert peer.call(srv.StepSimulation, "step_simulation").result.result == FAILED
    assert (set_state(peer, STOPPED), sim.state, sim.time) == (OK, "paused", 0)

    endless = peer.send(srv.StepSimulation, "step_simulation", steps=10**9)
    wait_for(lambda: sim.time > 0.5)
    assert set_state(peer, PAUSED) == OK
    wait_for(endless.done)
    assert "before all steps" in endless.result().result.error_message

    assert peer.call(srv.ResetSimulation, "reset_simulation", scope=8).result.result == OK
    assert sim.time > 0.5
    assert abs(sim.world.pose("husky").x) < 1e-3
    assert peer.call(srv.ResetSimulation, "reset_simulation", scope=64).result.result == UNSUPPORTED
    assert (set_state(peer, QUITTING), sim.state) == (OK, "stopped")
    assert peer.call(srv.ResetSimulation, "reset_simulation").result.result == INCORRECT_STATE


def test_the_standard_life_cycle(load, rover, peer_of, wait_for, layout):
    sim = load(rover(duration="forever"), layout=layout)
    peer = peer_of(sim)
    errors = peer.listen(Error, "/nrp/errors")

    def change(node, label):
        return peer.call(ChangeState, f"{node}/change_state", transition=Transition(label=label)).success

    def all_are(state):
        nodes = ("cle", "brain", "world", "tf")
        wait_for(
            lambda: all(
                peer.call(GetState, f"{node}/get_state").current_state.label == state for node in nodes
            )
        )

    all_are("inactive")
    wait_for(
        lambda: (
            not change("cle", "deactivate")
            and any("not possible while inactive" in e.message for e in errors)
        )
    )
    wait_for(lambda: not change("brain", "activate") and any("lock step" in e.message for e in errors))
    assert change("cle", "activate")
    assert sim.state == "started"
    all_are("active")
    sim.pause()
    all_are("inactive")
    assert change("cle", "shutdown")
    assert sim.state == "stopped"


def test_parameters_are_ros_parameters(load, rover, peer_of, wait_for):
    sim = load(rover())
    peer = peer_of(sim)

    def set_(value):
        parameter = Parameter("gain", value=value).to_parameter_msg()
        return peer.call(SetParameters, "cle/set_parameters", parameters=[parameter]).results[0]

    assert set_(2.5).successful
    assert sim.parameters == {"gain": 2.5}
    assert "is a number" in set_("fast").reason
    assert peer.call(srv.SetParameter, "set_parameter", name="gain", value="7").result.result == OK
    wait_for(
        lambda: peer.call(GetParameters, "cle/get_parameters", names=["gain"]).values[0].integer_value == 7
    )


def test_entities(load, rover, peer_of, simulator):
    sim = load(rover(), simulator=simulator)
    peer = peer_of(sim)

    def spawn():
        place = PoseStamped(pose=Pose(position=Point(x=2.0, z=1.0)))
        return peer.call(
            srv.SpawnEntity, "spawn_entity", name="toy", uri="ball", initial_pose=place
        ).result.result

    assert (spawn(), spawn()) == (OK, 101)
    assert "toy" in peer.call(srv.GetEntities, "get_entities").entities
    state = EntityState(pose=Pose(position=Point(y=3.0, z=1.0)))
    state.twist.linear.x = 1.0
    assert peer.call(srv.SetEntityState, "set_entity_state", entity="toy", state=state).result.result == OK
    sim.step(5)
    position = peer.call(srv.GetEntityState, "get_entity_state", entity="toy").state.pose.position
    assert (position.x, position.y) == pytest.approx((0.1, 3.0), abs=0.002)
    state.pose.orientation.w = 0.0
    assert peer.call(srv.SetEntityState, "set_entity_state", entity="toy", state=state).result.result == 101
    assert (
        peer.call(srv.EditWorld, "edit_world", edit="set_color: {target: toy, color: red}").result.result
        == OK
    )
    assert [peer.call(srv.DeleteEntity, "delete_entity", entity="toy").result.result for _ in "12"] == [
        OK,
        NOT_FOUND,
    ]


def test_a_rejected_source_comes_back_with_its_line(load, rover, peer_of):
    sim = load(rover())
    peer = peer_of(sim)
    text = peer.call(srv.GetSource, "get_source", file="drive.py").source
    error = peer.call(
        srv.SetSource, "set_source", file="drive.py", source=text.replace("voltage", "voltge")
    ).error
    assert (error.line, error.file.rpartition("/")[2], error.bad_input) == (10, "drive.py", True)
    assert sim.source("drive.py") == text


@pytest.mark.parametrize("allowed", [False, True])
def test_code_is_off_on_an_open_graph(load, rover, peer_of, monkeypatch, tmp_path, allowed):
    monkeypatch.setenv("ROS_STATIC_PEERS", "127.0.0.1")
    sim = load(rover(), allow_remote_code=allowed)
    peer = peer_of(sim)
    edited = sim.source("drive.py") + "# edited\n"
    results = [
        peer.call(srv.SetSource, "set_source", file="drive.py", source=edited).result,
        peer.call(srv.SaveExperiment, "save_experiment", folder=str(tmp_path / "copy")).result,
        peer.call(srv.SpawnEntity, "spawn_entity", name="x", resource_string=BALL).result,
    ]
    assert [result.result for result in results] == [OK if allowed else UNSUPPORTED] * 3
    assert (sim.source("drive.py") == edited) == allowed
    assert peer.call(srv.StepSimulation, "step_simulation").result.result == OK


BALL = """<sdf version="1.7"><model name="x"><static>true</static><link name="l">
<visual name="v"><geometry><sphere><radius>0.1</radius></sphere></geometry></visual></link></model></sdf>"""


@pytest.mark.slow
def test_the_nodes_own_services_refuse_strangers(load, rover, peer_of):
    sim = load(rover(), layout="distributed")
    response = peer_of(sim).call(srv.CallPort, "tf/call", sequence=10**6, inputs=[0x90])
    assert "only from the engine" in response.error.message
    sim.step()
    assert sim.time == 0.02
