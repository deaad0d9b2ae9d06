import { roundStep } from '../base/round-step';
import { axisOf, MARGINS, type Frame, type Option } from './parts';

const CIRCLE_SEGMENTS = 90;

export function circleOf(radius: number): number[][] {
  return Array.from({ length: CIRCLE_SEGMENTS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * index) / CIRCLE_SEGMENTS;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** East and north about the origin, to scale: a metre east is as long as a metre north. */
export function planeAxesOf(
  frame: Frame,
  eastReach: number,
  northReach: number,
  unitSymbol: string,
): Pick<Option, 'xAxis' | 'yAxis'> {
  const { left, right, top, bottom } = MARGINS;
  const widthPx = Math.max(1, frame.widthPx - (left + right) * frame.fontPx);
  const heightPx = Math.max(1, frame.heightPx - (top + bottom) * frame.fontPx);
  const perPx = 2 * Math.max(eastReach / widthPx, northReach / heightPx);
  const step = roundStep((perPx * Math.min(widthPx, heightPx)) / 6);
  const axis = (name: string, lengthPx: number): object => {
    const half = (lengthPx * perPx) / 2;
    const count = Math.floor(half / step);
    const customValues = Array.from(
      { length: 2 * count + 1 },
      (_, index) => (index - count) * step,
    );
    const plain = axisOf(frame, {
      name: `${name} (${unitSymbol})`,
      label: (value) => String(Number(value.toPrecision(6))),
    });
    return {
      ...plain,
      type: 'value',
      min: -half,
      max: half,
      axisLabel: { ...plain.axisLabel, customValues },
      axisTick: { show: false, customValues },
    };
  };
  return {
    xAxis: axis('East', widthPx),
    yAxis: { ...axis('North', heightPx), nameGap: frame.fontPx * 3 },
  };
}
