import { Markup } from '../export/markup';

/** The report's style sheet, for a screen and for A4 or Letter paper. */
export const REPORT_STYLE = new Markup(`
@page { margin: 14mm 14mm 16mm; @bottom-right { content: counter(page) ' / ' counter(pages); font: 8pt Arial, sans-serif; color: #4d5666; } }
* { box-sizing: border-box; }
html { font: 14px/1.4 Arial, Helvetica, sans-serif; color: #1a202a; background: #fff; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { max-width: 66rem; margin: 0 auto; padding: 2rem 1.5rem; font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
h1 { margin: 0.1rem 0 0.8rem; font-size: 1.8rem; line-height: 1.2; }
h2 { margin: 1.6rem 0 0.6rem; padding-bottom: 0.25rem; border-bottom: 1.5px solid #1a202a; font-size: 1.2rem; break-after: avoid; }
h3 { margin: 1rem 0 0.3rem; font-size: 1rem; break-after: avoid; }
p, ul { margin: 0.4rem 0; }
ul { padding-left: 1.2rem; }
small, dt, .muted { color: #4d5666; }
.kind { margin: 0; color: #4d5666; font-size: 0.9rem; letter-spacing: 0.06em; text-transform: uppercase; }
.notes { white-space: pre-wrap; }
.box { margin: 0.5rem 0; padding: 0.5rem 0.8rem; border-left: 4px solid #8a5500; background: #fdf6e6; break-inside: avoid; }
.box.good { border-color: #14733a; background: #ebf7ef; }
.box.bad { border-color: #bd2420; background: #fdeeed; }
.box.simulated { border-color: #7136b8; background: #f4edfc; }
.tag { margin-left: 0.4rem; padding: 0.05rem 0.35rem; border: 1px solid; border-radius: 3px; color: #7136b8; font-size: 0.75rem; vertical-align: middle; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0.6rem 1.5rem; align-items: start; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.15rem 1rem; margin: 0; break-inside: avoid; }
dd, figure { margin: 0; }
figure, tr, .whole { break-inside: avoid; }
svg { display: block; width: 100%; height: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.2rem 0.5rem; border-bottom: 1px solid #e2e6ec; text-align: left; }
th { font-weight: normal; color: #4d5666; white-space: nowrap; }
thead th { border-color: #a3acba; color: inherit; font-weight: bold; }
.number { text-align: right; white-space: nowrap; }
.unsupported { color: #4d5666; font-style: italic; }
.trials { font-size: 0.9rem; }
.trials td { padding-block: 0.1rem; }
.trials .timeout, .trials .error { background: #fdf6e6; font-weight: bold; }
.trials .remark td { color: #4d5666; }
@media print { html { font-size: 8.5pt; } body { max-width: none; padding: 0; } }
@media screen and (max-width: 640px) { .pair { grid-template-columns: 1fr; } }
`);

export const SIMULATED_FOOTER = new Markup(
  `@page { @bottom-left { content: 'SIMULATED DATA'; font: bold 8pt Arial, sans-serif; color: #7136b8; } }`,
);
