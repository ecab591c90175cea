import { groupBy } from '../../common/collections.js';
import { defineFigure, type Figure, type FigureOptions, type PlotlyObject } from '../figure.js';
import { colourAt, GREY, markerAt } from '../palette.js';
import { formatNumber } from '../../common/wording.js';
import { plain } from '../text.js';
import { requireColumns } from './columns.js';
import { axis, errorBars, panelGrid, PRODUCTIVITY_UNIT, suffix } from './parts.js';

/** How far a method's advice falls short of the best set known, with its 95% interval. */
export type RegretPoint = {
  method: string;
  /** Emulations spent. */
  runs: number;
  regret: number;
  low: number;
  high: number;
  call?: string;
};

/** Regret against emulations: a line for each method, and a panel for each call. */
export function plotRegret(points: readonly RegretPoint[], options: FigureOptions = {}): Figure {
  requireColumns(points, 'method', 'runs', 'regret', 'low', 'high');
  const methods = [...new Set(points.map((point) => point.method))];
  const panels = [...groupBy(points, (point) => point.call ?? '')];
  const curves = panels.map(([, members]) => [...groupBy(members, (point) => point.method)]);
  const longest = curves.flat().reduce((a, b) => (b[1].length > a[1].length ? b : a));
  const layout: PlotlyObject = {
    height: 420,
    margin: { t: panels.length > 1 ? 88 : 68 },
    ...panelGrid(1, panels.length, 0.18),
    showlegend: true,
    legend: { tracegroupgap: 0 },
    annotations: panels.map(([call], at) => ({
      text: plain(call),
      ...{ xref: `x${suffix(at)} domain`, x: 0.5, yref: 'paper', y: 1, yanchor: 'bottom' },
      visible: call !== '',
      showarrow: false,
    })),
  };
  const named = new Set<string>();
  const data = curves.flatMap((panel, at) => {
    const tickvals = longest[1].map((point) => Math.round(point.runs));
    layout[`xaxis${suffix(at)}`] = axis('Emulations', {
      type: 'log',
      ...(tickvals.length > 1 && { tickvals }),
    });
    layout[`yaxis${suffix(at)}`] = axis(at === 0 ? `Regret (${PRODUCTIVITY_UNIT})` : '', {
      rangemode: 'tozero',
      zeroline: true,
      zerolinecolor: GREY,
    });
    return panel.map(([method, members]) => {
      const series = methods.indexOf(method);
      const curve = members.toSorted((a, b) => a.runs - b.runs);
      // A small sideways shift keeps the methods' intervals from hiding one another.
      const shift = 1.025 ** (series - (methods.length - 1) / 2);
      const showlegend = !named.has(method);
      named.add(method);
      return {
        type: 'scatter',
        mode: 'lines+markers',
        name: plain(method),
        legendgroup: String(series),
        showlegend,
        x: curve.map((point) => point.runs * shift),
        y: curve.map((point) => point.regret),
        hovertext: curve.map((point) => `${formatNumber(point.runs, 0)} emulations`),
        hoverinfo: 'text+y+name',
        error_y: {
          ...errorBars(curve.map((point) => ({ ...point, mean: point.regret }))),
          thickness: 1,
          width: 0,
        },
        marker: markerAt(series),
        line: { color: colourAt(series), width: series === 0 ? 3 : 1.5 },
        xaxis: `x${suffix(at)}`,
        yaxis: `y${suffix(at)}`,
      };
    });
  });
  const notes = ['Lower is better. Bars are 95% intervals.'];
  const title = 'How far each advice falls short of the best set known';
  return defineFigure({ title, kind: 'stand-in', data, layout, notes }, options);
}
