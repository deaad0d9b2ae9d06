import type { Command } from 'commander';
import { examples } from '../../options';
import { addCompare } from './compare';
import { addDelete } from './delete';
import { addList } from './list';
import { addPin } from './pin';
import { addPlan } from './plan';
import { addReport } from './report';
import { addResume } from './resume';
import { addRun } from './run';
import { addScan } from './scan';

export function addTtff(program: Command): void {
  const ttff = program
    .command('ttff')
    .description('Measure time to first fix, and compare campaigns.')
    .addHelpText(
      'after',
      examples(
        'firstfix ttff run sim: --fast --start cold --trials 60',
        'firstfix ttff compare 1 2',
      ),
    );
  addRun(ttff);
  addResume(ttff);
  addPlan(ttff);
  addList(ttff);
  addReport(ttff);
  addCompare(ttff);
  addPin(ttff);
  addDelete(ttff);
  addScan(ttff);
}
