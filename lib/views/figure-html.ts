import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Figure } from './figure.js';
import { escapeHtml } from './text.js';

/** Left on, plotly offers to upload a figure, and hands text between dollar signs to MathJax. */
const CONFIG = { responsive: true, displaylogo: false, showSendToCloud: false, typesetMath: false };

/** Browser code that draws each figure on the page that is not drawn yet. It needs `Plotly`. */
export const DRAW_FIGURES: string = `
  for (const plot of document.querySelectorAll('.stowtune-plot:not(.js-plotly-plot)')) {
    plot.textContent = '';
    Plotly.newPlot(plot, { ...JSON.parse(plot.dataset.figure), config: ${JSON.stringify(CONFIG)} });
  }`;

/** Keeps Jupyter from reading text between dollar signs as a formula. */
export const NO_FORMULAS: string = 'tex2jax_ignore mathjax_ignore';

export function plotlyFile(): string {
  return createRequire(import.meta.url).resolve('plotly.js-dist');
}

/** All of plotly.js as an element: ten megabytes. */
export function plotlyScript(): string {
  return `<script>${readFileSync(plotlyFile(), 'utf8').replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>`;
}

/** A figure's place on a page, which `DRAW_FIGURES` fills. */
export function figureHtml({ title, notes, data, layout }: Figure): string {
  // JSON is full of double quotes, so the attribute takes single ones.
  const json = JSON.stringify({ data, layout }).replace(/[&<']/g, escapeHtml);
  const caption = `<figcaption style="font:12px/1.45 Helvetica,Arial,sans-serif;color:#5F6670;padding:4px 8px 8px">${escapeHtml(notes.join(' '))}</figcaption>`;
  return [
    `<figure class="stowtune-figure ${NO_FORMULAS}" aria-label="${escapeHtml(title)}" style="margin:0;max-width:900px;background:#fff">`,
    `<div class="stowtune-plot" style="height:${Number(layout.height)}px" data-figure='${json}'></div>`,
    notes.length > 0 ? caption : '',
    '</figure>',
  ].join('');
}
