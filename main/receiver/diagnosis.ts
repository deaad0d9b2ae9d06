import type { Transport } from '../sources/transport';

const WAKE = 'A hibernating L50 needs a pulse on its ON_OFF pin.';

export function silenceProblem({ kind, name }: Transport): string {
  return kind === 'tcp'
    ? `${name} is connected but silent. Check that a receiver is attached there and has power. ${WAKE}`
    : `Nothing arrives from ${name}. Check the receiver’s power, and that its TX goes to the adapter’s RX. ${WAKE}`;
}

export function noiseProblem(name: string, baud: number | null, isSearching: boolean): string {
  const seen = `Bytes arrive from ${name}, but they are neither NMEA nor OSP`;
  if (baud === null) return `${seen}. Check the baud rate that the serial server uses.`;
  if (!isSearching)
    return `${seen} at ${baud} baud. The baud rate is probably wrong: leave it out to have it detected.`;
  return `${seen} at the baud rates tried so far. Check the ground wire and the logic levels; give the rate if it is unusual.`;
}

export function uncheckedProblem(name: string, baud: number | null): string {
  return `${name} sends sentences without checksums at ${baud} baud. They are logged, but cannot prove the rate: connect with that rate given to send commands.`;
}
