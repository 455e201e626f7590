import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import { WINDOW_S } from "../live";
import { palette } from "../theme";

const FONT = '11px "Inter", sans-serif';

interface Props {
  label: string;
  data: uPlot.AlignedData;
  /** Beyond the time axis and the theme. Keep it the same object for as long as the plot is to last. */
  options: Partial<uPlot.Options>;
}

/** A uPlot over the last seconds, as large as its box. */
export function Plot({ label, data, options }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const latest = useRef(data);
  const { muted, grid } = palette.value;
  latest.current = data;
  useEffect(() => {
    const box = host.current;
    if (!box) return;
    const axis = {
      stroke: muted,
      font: FONT,
      labelFont: FONT,
      labelSize: 16,
      grid: { stroke: grid, width: 1 },
      ticks: { show: false },
      gap: 4,
    };
    const size = () => ({ width: box.clientWidth, height: box.clientHeight });
    const settings: uPlot.Options = {
      series: [{}],
      ...options,
      ...size(),
      padding: [8, 16, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      // Not the extent that uPlot offers: it widens that of a single time to twice that time.
      scales: { ...options.scales, x: { time: false, range: ({ data }) => timeWindow(data[0]?.at(-1)) } },
      axes: [
        { ...axis, size: 24, values: (_, ticks) => ticks.map((tick) => `${tick} s`), ...options.axes?.[0] },
        { ...axis, size: 44, space: 26, ...options.axes?.[1] },
      ],
    };
    const made = new uPlot(settings, latest.current, box);
    const sizing = new ResizeObserver(() => made.setSize(size()));
    plot.current = made;
    sizing.observe(box);
    return () => {
      sizing.disconnect();
      made.destroy();
      plot.current = null;
    };
  }, [options, muted, grid]);
  useEffect(() => {
    if (plot.current?.series.length === data.length) plot.current.setData(data);
  }, [data]);
  return <div class="plot" ref={host} role="img" aria-label={label} />;
}

function timeWindow(last: number | undefined): uPlot.Range.MinMax {
  const end = Math.max(last ?? 0, WINDOW_S);
  return [end - WINDOW_S, end];
}

export function line(color: () => string): uPlot.Series {
  return { stroke: color, width: 1.5, points: { show: false } };
}
