import type { Command } from 'commander';

export function addReceiverCommands(program: Command): void {
  program.showSuggestionAfterError();
}
