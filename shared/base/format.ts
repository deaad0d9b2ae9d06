/** Stands for null, which must never look like zero. */
export const UNKNOWN = '–';

export const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** Not by `toLocaleString`, whose first call costs more than reading a small log. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 4);
  const symbol = ['B', 'kB', 'MB', 'GB', 'TB'][power] ?? '';
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${symbol}`;
}

/** `h:mm:ss`, with as many hours as it takes. */
export function formatDuration(durationMs: number): string {
  const seconds = Math.floor(Math.max(durationMs, 0) / 1000);
  return `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
}

/** `h:mm:ss.sss` */
export function formatElapsed(durationMs: number): string {
  return `${formatDuration(durationMs)}.${pad(Math.floor(Math.max(durationMs, 0)) % 1000, 3)}`;
}

/** `2024-03-09 14:05`, by this computer's time zone. */
export function formatLocalTime(moment: string | number): string {
  const date = new Date(moment);
  const day = `${date.getFullYear()}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
  return `${day} ${pad(date.getHours())}:${pad(date.getMinutes())}`;
}
