import json

from matplotlib.figure import Figure


def figure_all(run):
    """All that the run holds."""
    seen = {
        "metric": run.metric("angle"),
        "spikes": run.spikes("watch"),
        "path": run.path("cart"),
        "frames": run.frames("/cart/eye/image_raw"),
        "table": run.table("wheel.csv"),
        "summary": run.summary,
    }
    (run.folder / "seen.json").write_text(json.dumps(seen, default=lambda array: array.tolist()))
    figure = Figure()
    run.draw_floor_plan(figure.subplots(), "space.sdf")
    return figure
