/** uPlot, set up in the page's style. The x axis counts buckets: 0, 1, 2 and so on. */
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { dashOf, type Series, toneOf } from "./series";

/** Read at each draw, so that one plot serves while its data changes. */
export interface PlotSource {
  count: number;
  tick: (index: number) => string;
  /** Picks the buckets that get a tick, given the least distance between two. */
  ticksAt?: (distance: number) => number[];
  formatAxis: (value: number) => string;
}

const LETTER_WIDTH = 0.56;

const STEPS = Array.from({ length: 26 }, (_, index) => index - 6).flatMap((power) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${power}`)),
);
/** There is no half of a request. */
const WHOLE_STEPS = STEPS.filter((step) => step >= 1);

function everyNth(count: number, distance: number): number[] {
  return Array.from({ length: Math.ceil(count / distance) }, (_, index) => index * distance);
}

export function createPlot(parent: HTMLElement, all: Series[], source: () => PlotSource): uPlot {
  const style = getComputedStyle(parent);
  const colour = (name: string) => style.getPropertyValue(`--${name}`);
  const fontSize = Math.round(Number.parseFloat(style.fontSize) * 0.86);
  const axis = {
    stroke: colour("muted"),
    font: `${fontSize}px ${style.fontFamily}`,
    ticks: { show: false },
  };
  const widthOf = (labels: string[]) =>
    Math.max(1, ...labels.map(({ length }) => length)) * fontSize * LETTER_WIDTH;

  const xAxis: uPlot.Axis = {
    ...axis,
    grid: { show: false },
    size: fontSize + 14,
    space: 1,
    splits: (plot) => {
      const { count, tick, ticksAt } = source();
      if (count === 0) return [];
      const samples = everyNth(count, Math.ceil(count / 12)).map(tick);
      const bucketWidth = plot.bbox.width / uPlot.pxRatio / count;
      const distance = Math.max(
        1,
        Math.ceil((widthOf(samples) + 20) / Math.max(bucketWidth, 0.001)),
      );
      return ticksAt?.(distance) ?? everyNth(count, distance);
    },
    values: (_, splits) => splits.map(source().tick),
  };
  const yAxis: uPlot.Axis = {
    ...axis,
    grid: { stroke: colour("line"), width: 1 },
    space: 40,
    incrs: (plot) =>
      plot.data.flat().every((value) => Number.isInteger(value ?? 0)) ? WHOLE_STEPS : STEPS,
    size: (_, labels) => widthOf(labels ?? []) + 14,
    values: (_, splits) => splits.map(source().formatAxis),
  };
  const drawn = all.map((series, index): uPlot.Series => {
    const tone = colour(toneOf(series, index));
    if (series.kind === "line")
      return {
        stroke: tone,
        width: 2,
        dash: dashOf(all, series).map((length) => length * uPlot.pxRatio),
      };
    return {
      fill: tone,
      width: 0,
      points: { show: false },
      paths: uPlot.paths.bars?.({ size: [0.78, 56], radius: 0.06 }),
    };
  });

  return new uPlot(
    {
      width: parent.clientWidth,
      height: parent.clientHeight,
      padding: [10, 14, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      select: { show: false, left: 0, top: 0, width: 0, height: 0 },
      scales: {
        x: { time: false, range: () => [-0.5, Math.max(source().count, 1) - 0.5] },
        y: { range: (_, min, max) => [Math.min(0, min * 1.05), max > 0 ? max * 1.05 : 1] },
      },
      axes: [xAxis, yAxis],
      series: [{}, ...drawn],
    },
    [[], ...all.map(() => [])],
    parent,
  );
}
