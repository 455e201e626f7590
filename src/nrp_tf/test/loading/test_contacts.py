import pytest

from nrp_core.files.text import SourceFile
from nrp_core.functions.port import FunctionFile, FunctionsSpec
from nrp_core.world.port import WorldInfo
from nrp_tf.running.runner import FunctionRunner

WRAPPER = "def wrapped(f): return functools.wraps(f)(lambda t, world: world.contacts())"


@pytest.mark.parametrize(
    ("decorator", "body", "listed"),
    [
        ("", "world.set_pose('a', world.pose('b'))", False),
        ("", "world.pose('a') and world.contacts()", True),
        ("", "print(world)", True),
        ("", "getattr(world, 'contacts')()", True),
        ("", "locals()['world'].contacts()", True),
        ("@wrapped\n", "world.pose('a')", True),
    ],
)
def test_contacts_are_left_out_only_if_a_function_cannot_reach_them(write, decorator, body, listed):
    tf = f"@nrp.MapWorld('world')\n@nrp.Monitor()\n{decorator}def look(t, world):\n    {body}\n"
    path = write("tf.py", f"import functools\n{WRAPPER}\n{tf}")
    spec = FunctionsSpec(
        (FunctionFile(SourceFile(str(path), path.read_text())),), 10**7, 1, world=WorldInfo()
    )
    (function,) = FunctionRunner().prepare(spec, keep_state=False).functions
    assert function.uses_contacts == listed
