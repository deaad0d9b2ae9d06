import { InvalidArgumentError, Option } from 'commander';
import {
  findMargin,
  MARGIN_FORMS,
  type Margin,
} from '../../../../shared/ttff/verdict/typed-margin';
import { EXIT } from '../../exit';

export const EXIT_OF_VERDICT = {
  no_regression: EXIT.done,
  regression: EXIT.limitMissed,
  inconclusive: EXIT.inconclusive,
};

export function marginOption(): Option {
  const help = 'a slowing that does not matter, as 10% or 3s (default: 10%)';
  return new Option('--margin <size>', help).argParser((text): Margin => {
    const margin = findMargin(text);
    if (margin === null) throw new InvalidArgumentError(`It must be ${MARGIN_FORMS}.`);
    return margin;
  });
}
