import type { Command } from 'commander';

export function addFileCommands(program: Command): void {
  program.showSuggestionAfterError();
}
