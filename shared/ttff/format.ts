import type { Figure } from './sample';

/** `34.5 s`; a short time gets a second decimal. */
export function formatSeconds(ms: number): string {
  return `${(ms / 1000).toFixed(Math.abs(ms) < 10_000 ? 2 : 1)} s`;
}

/** `5 s`, `0.2 s` */
export function formatResolution(ms: number): string {
  return `${Number((ms / 1000).toPrecision(2))} s`;
}

/** `size` is `change` as text, without its sign. What was rounded to zero gets none. */
export function signed(change: number, size: string): string {
  return /[1-9]/.test(size) ? `${change < 0 ? '-' : '+'}${size}` : size;
}

/** `+3.00 s` */
export function formatShift(ms: number): string {
  return signed(ms, formatSeconds(Math.abs(ms)));
}

/** `34.5 s`, or `> 120 s` where failures hide the true value. */
export function formatFigure(figure: Figure | null): string {
  if (figure === null) return 'unknown';
  if (!figure.censored) return formatSeconds(figure.ms);
  return `> ${Math.floor(figure.ms / 100) / 10} s`;
}

/** `90%`, `68.3%`. Only a true 1 shows as 100%. */
export function formatPercent(fraction: number): string {
  const percent = Math.round(fraction * 1000) / 10;
  return `${percent === 100 && fraction < 1 ? 99.9 : percent}%`;
}

/** `45 s`, `12 min`, `2 h 05 min` */
export function formatTimeLeft(ms: number): string {
  if (ms < 90_000) return `${Math.round(ms / 1000)} s`;
  const minutes = Math.round(ms / 60_000);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, '0')} min`;
}
