import { expect, it } from 'vitest';
import { checkRange } from '../../../../renderer/windows/sessions/time-range';

it('reads times as UTC, and leaves an empty end open', () => {
  expect(checkRange({ from: '2024-02-29 14:05', to: '' }).times).toEqual({
    from: '2024-02-29T14:05:00Z',
  });
});

it.each(['2023-02-29 10:00', '2024-03-09 24:00', '2024-03-09T10:00+02:00', 'noon'])(
  'refuses %s',
  (from) => {
    expect(checkRange({ from, to: '' })).toEqual({
      times: null,
      problems: { from: expect.any(String) },
    });
  },
);

it('refuses an end before the start', () => {
  const { problems } = checkRange({ from: '2024-03-09 10:00', to: '2024-03-09 09:59:59.5' });
  expect(problems.to).toMatch(/before the start/);
});
