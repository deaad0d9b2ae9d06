import type { Family } from '../../shared/families/family';
import type { Transport } from '../sources/transport';
import type { Damage } from './damage';
import type { Hearing } from './hearing';

const USE_RAW = 'Set the serial server, or whatever carries the link, to raw mode.';
const USE_8N1 = 'Set the receiver, and any serial server, to 8 data bits and no parity.';

const DAMAGE_TEXTS: Readonly<Record<Damage, string>> = {
  doubledFf: `doubles each 0xFF byte, as Telnet does, so binary messages are lost. ${USE_RAW}`,
  nulAfterCr: `adds a NUL after each CR, as Telnet does, so binary messages are lost. ${USE_RAW}`,
  lineEnds: `translates line ends (CR and LF), so binary messages are lost. ${USE_RAW}`,
  flowControl:
    'drops the bytes XON and XOFF, so binary messages are lost. Switch software flow control off in the serial server or the adapter.',
  sevenBits: `carries only 7 bits of each byte, so binary messages are lost. ${USE_8N1}`,
  parity: `sends sentences with 7 data bits and a parity bit. ${USE_8N1}`,
  unknown:
    'loses or changes bytes: many frames arrive broken. Check the cable and its ground, that no other program reads the port, and that the messages fit the baud rate.',
};

interface Situation {
  transport: Transport;
  family: Family;
  hearing: Hearing;
  baud: number | null;
  isSearching: boolean;
}

export function damageProblem({ name }: Transport, damage: Damage): string {
  return `${name} ${DAMAGE_TEXTS[damage]}`;
}

export function echoProblem({ name }: Transport): string {
  return `${name} echoes what is sent to it, which is no answer. Check that TX is not joined to RX, and switch off any echo in the serial server.`;
}

function silenceProblem({ transport: { kind, name }, family }: Situation): string {
  const wake = family.advice === undefined ? '' : ` ${family.advice.wake}`;
  return kind === 'tcp'
    ? `${name} is connected but silent. Check that a receiver is attached there and has power.${wake}`
    : `Nothing arrives from ${name}. Check the receiver’s power, and that its TX goes to the adapter’s RX.${wake}`;
}

function wordsProblem(name: string, words: string): string {
  if (words.startsWith('"{"class":'))
    return `${name} is gpsd, and passes on no receiver’s data. Check that gpsd has a device, and hears it.`;
  const cure = /login|user ?name|password/i.test(words)
    ? 'FirstFix cannot log in: switch the login off for this port, or use the server’s raw data port.'
    : 'Check that this is the receiver’s port.';
  return `${name} said ${words}, and sends no receiver’s data. ${cure}`;
}

function noiseProblem({ transport, baud, isSearching }: Situation): string {
  const seen = `Bytes arrive from ${transport.name}, but they are not NMEA, OSP or UBX`;
  if (baud === null) return `${seen}. Check the baud rate that the serial server uses.`;
  if (!isSearching)
    return `${seen} at ${baud} baud. The baud rate is probably wrong: leave it out to have it detected.`;
  return `${seen} at the baud rates tried so far. Check the ground wire and the logic levels; give the rate if it is unusual.`;
}

/** Why no frame is heard, and the cure. */
export function diagnose(situation: Situation): string {
  const { transport, hearing, baud, isSearching } = situation;
  if (isSearching && hearing.hearsUnchecked)
    return `${transport.name} sends sentences without checksums at ${baud} baud. They are logged, but cannot prove the rate: connect with that rate given to send commands.`;
  if (hearing.skippedProtocol !== null)
    return `${transport.name} sends only ${hearing.skippedProtocol.toUpperCase()} frames, which FirstFix does not read. Switch the receiver’s NMEA output on.`;
  if (!hearing.hearsNoise)
    return hearing.hasHeardEcho ? echoProblem(transport) : silenceProblem(situation);
  const damage = hearing.damageInNoise ?? hearing.damage;
  if (damage !== null) return damageProblem(transport, damage);
  const { words } = hearing;
  return words === null ? noiseProblem(situation) : wordsProblem(transport.name, words);
}
