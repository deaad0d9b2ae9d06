import type { Command } from 'commander';

export function addTtffCommands(program: Command): void {
  program.showSuggestionAfterError();
}
