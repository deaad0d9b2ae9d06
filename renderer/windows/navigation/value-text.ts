import { DOP_CAP } from '../../../shared/protocol/common-fields';

/** With a true minus sign, and none before a value that rounds to zero. */
export function formatFixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** Receivers that have no cap report more than 50, and that is shown as it is. */
export function formatDop(dop: number): string {
  return Math.abs(dop - DOP_CAP) < 0.005 ? `${DOP_CAP} or worse` : dop.toFixed(2);
}

/** `hemispheres` is `NS` or `EW`. Rounded as a whole, so that 60″ never shows. */
export function formatDms(angleDeg: number, hemispheres: 'NS' | 'EW'): string {
  const thousandths = Math.round(Math.abs(angleDeg) * 3_600_000);
  const degrees = Math.floor(thousandths / 3_600_000);
  const minutes = String(Math.floor(thousandths / 60_000) % 60).padStart(2, '0');
  const seconds = ((thousandths % 60_000) / 1000).toFixed(3).padStart(6, '0');
  return `${degrees}°${minutes}′${seconds}″ ${hemispheres.charAt(angleDeg < 0 ? 1 : 0)}`;
}
