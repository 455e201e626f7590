import nrp_tf as nrp


@nrp.MapMetric("unwanted_calls", initial_value=0)
@nrp.Monitor()
def unwanted(t, unwanted_calls):
    unwanted_calls.value += 1
