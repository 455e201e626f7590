"""Runs a TF node under a user's own Python, which need not have ROS or nrp installed.

It takes them from the launcher's environment, which comes last on the path: the user's own packages win.
"""

import importlib.util
import json
import os
import runpy
import sys


def main() -> None:
    launcher, module = json.loads(sys.argv[1]), sys.argv[2]
    inherited = set(os.environ.get("PYTHONPATH", "").split(os.pathsep)) & set(launcher["path"])
    sys.path[:] = [entry for entry in sys.path[1:] if entry not in inherited]
    if list(sys.version_info[:2]) == launcher["version"]:
        sys.path += [entry for entry in launcher["path"] if entry not in sys.path]
    elif not (importlib.util.find_spec("nrp_tf") and importlib.util.find_spec("rclpy")):
        wanted = "{}.{}".format(*launcher["version"])
        print(
            f"nrp: {sys.executable} is not Python {wanted}, so it cannot borrow this ROS. "
            f"Make its environment with Python {wanted}, or install nrp in it.",
            file=sys.stderr,
        )
        sys.exit(2)
    del sys.argv[1:3]
    runpy.run_module(module, run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    main()
