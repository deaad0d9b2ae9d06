import type { Accuracy } from './accuracy';

interface LimitRule {
  label: string;
  unit: 'm' | 's' | 'dB' | '%';
  /** Null is unknown, and never meets a limit. */
  figureOf: (accuracy: Accuracy) => number | null;
}

/** By the names that JSON gives them. */
const LIMIT_RULES = {
  max_p50_m: {
    label: 'horizontal 50% figure',
    unit: 'm',
    figureOf: (a) => a.horizontalM?.p50 ?? null,
  },
  max_p95_m: {
    label: 'horizontal 95% figure',
    unit: 'm',
    figureOf: (a) => a.horizontalM?.p95 ?? null,
  },
  max_rms_m: { label: 'horizontal RMS', unit: 'm', figureOf: (a) => a.horizontalM?.rms ?? null },
  max_error_m: {
    label: 'largest horizontal error',
    unit: 'm',
    figureOf: (a) => a.horizontalM?.max ?? null,
  },
  max_vertical_p95_m: {
    label: 'vertical 95% figure',
    unit: 'm',
    figureOf: (a) => a.verticalM?.p95 ?? null,
  },
  max_bias_m: {
    label: 'horizontal bias',
    unit: 'm',
    figureOf: ({ biasM }) => biasM && Math.hypot(biasM.east, biasM.north),
  },
  max_lag_s: {
    label: 'size of the lag',
    unit: 's',
    figureOf: ({ reference }) => (reference?.lag ? Math.abs(reference.lag.seconds) : null),
  },
  max_cn0_loss_db: {
    label: 'mean C/N0 loss',
    unit: 'dB',
    figureOf: ({ reference }) => (reference?.cn0 ? -reference.cn0.meanDb : null),
  },
  min_availability: {
    label: 'availability',
    unit: '%',
    figureOf: (a) => a.input.availability.share,
  },
} satisfies Record<string, LimitRule>;

export type LimitName = keyof typeof LIMIT_RULES;

export interface LimitCheck {
  name: LimitName;
  limit: number;
  met: boolean;
  /** One sentence, with the figure and the limit. */
  text: string;
}

/** Finer than any receiver reports. Figures are judged as they are shown. */
export const rounded = (value: number): number => Number(value.toFixed(4));

export function checkLimit(accuracy: Accuracy, name: LimitName, limit: number): LimitCheck {
  const { label, unit, figureOf }: LimitRule = LIMIT_RULES[name];
  const figure = figureOf(accuracy);
  const shown = (value: number): string =>
    unit === '%' ? `${rounded(value * 100)}%` : `${rounded(value)} ${unit}`;
  const met =
    figure !== null &&
    (unit === '%' ? rounded(figure * 100) >= rounded(limit * 100) : rounded(figure) <= limit);
  const text = `The ${label} is ${figure === null ? 'unknown' : shown(figure)}; the limit is ${shown(limit)}.`;
  return { name, limit, met, text };
}
