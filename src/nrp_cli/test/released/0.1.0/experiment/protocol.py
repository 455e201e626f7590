import smach

from nrp_cle import states

sm = smach.StateMachine(outcomes=[])
with sm:
    smach.StateMachine.add("wait", states.Delay(0.1), {"done": "end"})
    smach.StateMachine.add("end", states.EndTrial("done"))
