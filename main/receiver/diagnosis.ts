import type { Link } from './link';

const WAKE = 'A hibernating L50 needs a pulse on its ON_OFF pin.';

export function silenceProblem(link: Link): string {
  if (link.transport.kind === 'tcp') {
    return `${link.transport.name} is connected but silent. Check that a receiver is attached there and has power. ${WAKE}`;
  }
  return `Nothing arrives from ${link.transport.name}. Check the receiver’s power, and that its TX goes to the adapter’s RX. ${WAKE}`;
}

export function noiseProblem(link: Link, isSearching: boolean): string {
  const seen = `Bytes arrive from ${link.transport.name}, but they are neither NMEA nor OSP`;
  if (link.baud === null) return `${seen}. Check the baud rate that the serial server uses.`;
  if (!isSearching)
    return `${seen} at ${link.baud} baud. The baud rate is probably wrong: leave it out to have it detected.`;
  return `${seen} at the baud rates tried so far. Check the ground wire and the logic levels; give the rate if it is unusual.`;
}

export function uncheckedProblem({ transport, baud }: Link): string {
  return `${transport.name} sends sentences without checksums at ${baud} baud. They are logged, but cannot prove the rate: connect with that rate given to send commands.`;
}
