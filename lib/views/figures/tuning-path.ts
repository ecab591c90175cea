import { productivityOf } from '../../tuning/bayes/evidence.js';
import { describeSet, keyOf, type Dimension } from '../../tuning/space.js';
import type { Tuning } from '../../tuning/tune.js';
import type { Run } from '../../tuning/tuner.js';
import { defineFigure, type Figure, type FigureOptions, type PlotlyObject } from '../figure.js';
import { COLOURS, GREY, MUTED } from '../palette.js';
import { formatNumber } from '../../common/wording.js';
import { plain } from '../text.js';
import { axis, backdrop, hoverLines, LEGEND_ABOVE, levelLine, suffix } from './parts.js';
import { sourceOf } from './tuning-source.js';

type Numbered = Run & { number: number };

const PIXELS = { productivity: 230, parameter: 54, gap: 12, margins: 130 };

const MARKS = {
  finished: { color: COLOURS.blue, symbol: 'circle', size: 7 },
  'of the advised set': { color: COLOURS.green, symbol: 'star', size: 11 },
  'missed the horizon': { color: COLOURS.vermilion, symbol: 'triangle-down', size: 8 },
  'no result': { color: GREY, symbol: 'x', size: 7 },
};

/** A tuning run by run: the productivity that each reached, over the parameters that it tried. */
export function plotTuningPath(tuning: Tuning, options: FigureOptions = {}): Figure {
  const { space, earlier, advice, check } = tuning;
  const { kind, unit, notes } = sourceOf(tuning);
  const runs = [...earlier, ...tuning.runs].map((run, index) => {
    return { ...run, number: index + 1 - earlier.length };
  });
  const pitch = PIXELS.parameter + PIXELS.gap;
  const plotHeight = PIXELS.productivity + space.length * pitch;
  const domain = (bottom: number, pixels: number): number[] =>
    [bottom, bottom + pixels].map((edge) => edge / plotHeight);

  const layout: PlotlyObject = {
    height: plotHeight + PIXELS.margins,
    margin: { t: 78 },
    showlegend: true,
    legend: LEGEND_ABOVE,
    xaxis: axis(earlier.length > 0 ? 'Emulation (earlier results up to 0)' : 'Emulation', {
      anchor: `y${suffix(space.length)}`,
      showgrid: false,
      range: [-earlier.length, tuning.runs.length + 1],
      ...(runs.length < 12 && { dtick: 1 }),
    }),
    yaxis: {
      title: { text: `Productivity<br>(${plain(unit)})` },
      domain: domain(space.length * pitch, PIXELS.productivity),
    },
    shapes: [
      ...(check ? [levelLine(check.standard.mean)] : []),
      ...space.flatMap(({ name }, at) => strip(advice.parameters[name], `y${suffix(at + 1)}`)),
      ...initializationShade(tuning, runs),
    ],
  };
  space.forEach(({ name, lower, upper }, at) => {
    const frame = domain((space.length - 1 - at) * pitch, PIXELS.parameter);
    const ends = { tickvals: [lower, upper], autorangeoptions: { include: [lower, upper] } };
    layout[`yaxis${suffix(at + 1)}`] = axis(name, { domain: frame, showgrid: false, ...ends });
  });
  const data = [
    ...outcomeTraces(runs, keyOf(advice.parameters)),
    ...space.map((each, at) => parameterTrace(runs, each, at)),
  ];
  const key = [
    'Green lines mark the advice.',
    ...(earlier.length > 0 ? ['The earlier results were made elsewhere.'] : []),
    ...(advice.method === 'bayes'
      ? ['Neighbouring runs often share a seed, and so their luck.']
      : []),
    ...(check ? ["The dashed line is the standard parameters' mean on fresh seeds."] : []),
    ...(runs.some((run) => productivityOf(run) === undefined)
      ? ['Runs without a productivity stand at the foot.']
      : []),
  ];
  const title = `The tuning path of the ${advice.method} method`;
  return defineFigure({ title, kind, data, layout, notes: [...key, ...notes] }, options);
}

function outcomeTraces(runs: Numbered[], advised: string): PlotlyObject[] {
  const values = runs.flatMap((run) => productivityOf(run) ?? []).sort((a, b) => a - b);
  const [lowest, highest] = [values[0] ?? 0, values.at(-1) ?? 0];
  const foot = lowest - 0.12 * (highest - lowest || 1);
  const markOf = ({ outcome, parameters }: Run): keyof typeof MARKS => {
    if (outcome.status === 'unfinished') return 'missed the horizon';
    if (outcome.status !== 'finished') return 'no result';
    return keyOf(parameters) === advised ? 'of the advised set' : 'finished';
  };
  return Object.entries(MARKS).map(([name, marker]) => {
    const members = runs.filter((run) => markOf(run) === name);
    return {
      type: 'scatter',
      mode: 'markers',
      name,
      marker,
      x: members.map((run) => run.number),
      y: members.map((run) => productivityOf(run) ?? foot),
      hovertext: members.map((run) => {
        const value = productivityOf(run);
        const result = value === undefined ? '' : `: ${formatNumber(value, 3)}`;
        return hoverLines(describeSet(run.parameters), run.outcome.status + result);
      }),
      hoverinfo: 'text',
    };
  });
}

function parameterTrace(runs: Numbered[], { name }: Dimension, at: number): PlotlyObject {
  return {
    type: 'scatter',
    mode: 'markers',
    name: plain(name),
    x: runs.map((run) => run.number),
    y: runs.map((run) => run.parameters[name]),
    yaxis: `y${suffix(at + 1)}`,
    marker: { color: COLOURS.black, size: 5 },
    showlegend: false,
  };
}

/** A parameter's panel, with a line at its advised value. */
function strip(value: number, yref: string): PlotlyObject[] {
  return [
    backdrop({ xref: 'paper', x0: 0, x1: 1, yref: `${yref} domain`, y0: 0, y1: 1 }),
    { ...levelLine(value, yref), layer: 'below', line: { color: COLOURS.green, width: 2 } },
  ];
}

/** Shades the thesis method's initialization phase. */
function initializationShade({ advice, earlier }: Tuning, runs: Numbered[]): PlotlyObject[] {
  if (advice.method !== 'thesis') return [];
  const initial = new Set(advice.initialization.map((set) => keyOf(set.parameters)));
  const last = runs.findLast((run) => initial.has(keyOf(run.parameters)));
  if (!last) return [];
  const span = { x0: -earlier.length, x1: last.number + 0.5, yref: 'y domain', y0: 0, y1: 1 };
  const label = {
    text: 'initialization',
    textposition: 'top left',
    font: { size: 11, color: MUTED },
  };
  return [{ ...backdrop(span), label }];
}
