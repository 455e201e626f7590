import textwrap
import threading

import pytest

from nrp_core import BadInput, Fault

HEAD = """import random, time, smach, nrp_tf as nrp
from nrp_cle import states
from nav_msgs.msg import Odometry
from geometry_msgs.msg import Twist, Vector3
def chain(*steps):
    sm = smach.Sequence(outcomes=["done"], connector_outcome="done")
    with sm:
        for number, step in enumerate(steps):
            smach.Sequence.add(f"step{number}", step)
    return sm
def race(**branches):
    both = smach.Concurrence(
        outcomes=["done"], default_outcome="done", child_termination_cb=lambda outcomes: True)
    with both:
        for label, branch in branches.items():
            smach.Concurrence.add(label, branch)
    return both
def own(function):
    return smach.CBState(lambda _: function() and None or "done", outcomes=["done"])
END = states.EndTrial("success")
"""
FIRST_LINE = HEAD.count("\n") + 1


@pytest.fixture
def machine(load, rover):
    def load_(body, options=None, **settings):
        files = {"sm.py": HEAD + textwrap.dedent(body).lstrip("\n")}
        return load(rover(files, state_machines=["sm.py"], **{"duration": 3} | settings), **options or {})

    return load_


def ends_at(sim):
    sim.run()
    assert sim.trials[0]["outcome"] == "success"
    return sim.time


def test_waits_are_on_simulated_time(machine):
    sim = machine(
        "sm = chain(states.Delay(0.1), states.WaitUntil(0.05), states.WaitUntil(0.3), "
        "states.Delay(0.05), END)"
    )
    assert ends_at(sim) == 0.36


def test_region_contact_and_every_edit(machine, simulator, layout):
    sim = machine(
        """
        sm = chain(
            states.Spawn("wall", "box", (3, 0, 0.25), size=(0.1, 2, 0.5), static=True),
            states.Spawn("ball", "sphere", (0, 5, 1), size=0.1),
            states.SetColor("wall", "red"),
            states.SetLight("sun", intensity=0.5),
            states.SetPose("wall", (0.9, 0, 0.25)),
            states.SetVelocity("ball", (0, 1, 0)),
            states.ApplyWrench("ball", (0, 0, 1)),
            states.WaitForRegion("ball", y=(5.2, 6)),
            states.Delete("ball"),
            states.WaitForContact("husky", "wall"),
            END,
        )""",
        {"simulator": simulator, "layout": layout},
    )
    end = ends_at(sim)
    assert sim.world.contacts("husky", "wall")
    assert "ball" not in sim.world.models
    first = sim.trace_hash
    sim.reset()
    assert (ends_at(sim), sim.trace_hash) == (end, first)


def test_a_topic_condition_and_a_published_command(machine):
    sim = machine(
        """
        sm = chain(
            states.Publish("/husky/cmd_vel", Twist(linear=Vector3(x=-0.5))),
            states.WaitForTopic("/husky/odom", Odometry, lambda odom: odom.pose.pose.position.x < -0.2),
            END,
        )""",
        transfer_functions=[],
    )
    ends_at(sim)
    assert -0.22 < sim.world.pose("husky").x < -0.2


def test_a_stimulus_raises_the_rate_until_it_is_preempted(machine):
    sim = machine(
        """
        cell = nrp.brain.cells[3]
        sm = chain(
            states.Delay(0.2),
            race(push=states.Stimulate(cell, amplitude=1.0), listen=states.WaitForRate(cell, above=50)),
            states.WaitForRate(cell, below=1, window=0.1),
            END,
        )"""
    )
    assert ends_at(sim) == pytest.approx(0.41, abs=0.011)


def test_concurrent_branches_take_turns_and_give_their_outcome(machine):
    sim = machine(
        """
        order = []
        def note(label):
            return own(lambda: order.append((label, states.now())))
        both = smach.Concurrence(
            ["done", "odd"], "odd", outcome_map={"done": {"a": "done", "b": "timeout"}})
        with both:
            smach.Concurrence.add("a", chain(note("a"), states.Delay(0.04), note("a")))
            smach.Concurrence.add("b", states.WaitFor(lambda: order.append("b"), timeout=0.02))
        def check():
            assert order == [("a", 0.0), "b", "b", ("a", 0.04)], order
        sm = smach.StateMachine(outcomes=["done", "odd"])
        with sm:
            smach.StateMachine.add("both", both, {"done": "end"})
            smach.StateMachine.add("end", chain(own(check), END))
        """
    )
    assert ends_at(sim) == 0.04


def test_preemption_reaches_a_nested_machine_again_and_again(machine):
    sim = machine(
        """
        long = chain(states.Delay(0.02), race(x=states.Delay(9), y=states.Delay(8)))
        round = race(long=long, short=states.Delay(0.1))
        sm = chain(round, round, END)"""
    )
    assert ends_at(sim) == 0.2


def test_random_draws_follow_the_seed(machine):
    times = []
    for seed in (1, 1, 2):
        with machine(
            "sm = chain(own(lambda: states.wait(random.random())), END)",
            seed=seed,
            brain=None,
            robots=None,
            transfer_functions=[],
        ) as sim:
            times.append(ends_at(sim))
    assert times[0] == times[1] != times[2]


def test_reset_from_a_machine_spares_time(machine):
    sim = machine("sm = chain(states.WaitForRegion('husky', x=(0.1, 9)), states.Reset(), END)")
    assert ends_at(sim) > 0.1
    assert abs(sim.world.pose("husky").x) < 1e-3


def test_a_machine_can_be_replaced_and_leaves_no_thread(machine):
    sim = machine("sm = race(a=states.Delay(9), b=states.Stimulate('cells', rate=10))")
    sim.step(5)
    sim.set_source("sm.py", HEAD + "sm = chain(states.WaitUntil(0.2), END)")
    assert ends_at(sim) == 0.2
    sim.close()
    assert not [thread for thread in threading.enumerate() if thread.name == "nrp-state"]


@pytest.mark.parametrize(
    ("body", "line", "message"),
    [
        ("sm = chain(states.Delay(9),\n  states.SetPose('huski', (0, 0, 0)))", 1, "Did you mean 'husky'"),
        ("sm = chain(states.WaitForRate(nrp.brain.cell, above=1))", 0, "Did you mean 'cells'"),
        ("sm = chain(states.Delay(-1))", 0, "0 or more"),
        ("sm = chain(own(lambda: 1 / 0))", 0, "state step0: ZeroDivisionError"),
        (
            "sm = smach.StateMachine(['x'])\nwith sm:\n  sm.add('a', states.Delay(1), {'done': 'b'})",
            2,
            "unknown states",
        ),
        (
            "sm = smach.StateMachine(['x'])\nwith sm:\n  sm.add('a', states.Delay(1), {'don': 'x'})",
            2,
            "outcome 'don'",
        ),
    ],
)
def test_a_mistake_is_found_before_anything_moves(machine, body, line, message):
    with pytest.raises(BadInput, match=f"sm.py:{FIRST_LINE + line}: .*{message}"):
        machine(body)


def test_an_error_in_a_branch_halts_the_run_at_its_line(machine):
    sim = machine("sm = race(a=states.Delay(9), b=chain(states.Delay(0.1),\n  own(lambda: [][0])))")
    with pytest.raises(Fault, match=f"sm.py:{FIRST_LINE + 1}: state machine sm.py.*IndexError"):
        sim.run()


@pytest.mark.parametrize("needs_graph", [True])  # the watchdog comes with it
def test_one_that_blocks_is_reported_by_name(machine):
    sim = machine(
        "sm = race(a=states.Delay(9), b=chain(states.Delay(0.1),\n  own(lambda: time.sleep(60))))",
        step_timeout=2,
    )
    with pytest.raises(
        Fault, match=f"sm.py:{FIRST_LINE + 1}: state machine sm.py, state b/step1 has blocked"
    ):
        sim.run()
    assert sim.state == "halted"


def test_a_helper_finds_contacts_that_the_machines_own_file_never_mentions(load, rover):
    files = {
        "feel.py": "from nrp_cle import states\ndef touches(): return states.world.contacts('husky')",
        "sm.py": HEAD + "import feel\nsm = chain(states.Delay(0.1), states.WaitFor(feel.touches), END)",
    }
    assert ends_at(load(rover(files, state_machines=["sm.py"]))) == 0.1
