import { readFileSync } from 'node:fs';
import GPS from 'gps';
import { parseNmeaSentence } from 'nmea-simple';
import { definitionOf } from '../../shared/protocol/catalogue';
import { Framer } from '../../shared/protocol/framer';
import { times, type Bench, type Benchmark } from './harness';
import { inputLog } from './inputs';

const MAX_BYTES = 20e6;
const ROUNDS = 5;

/** Each checks and decodes every sentence to an object, and gives the places in the GGAs. */
function contestants(bytes: Buffer): Record<string, () => number[]> {
  // The peers get their lines ready cut, outside the timing. FirstFix has to find its frames.
  const lines = bytes.toString('latin1').trimEnd().split('\r\n');
  return {
    FirstFix() {
      const places = [];
      const framer = new Framer((piece) => {
        if (piece.kind === 'rejected') return;
        const values = definitionOf(piece.id).decode(piece);
        if (piece.id === 'GGA') places.push(values.latitudeDeg, values.longitudeDeg);
      });
      framer.push(bytes);
      framer.flush();
      return places;
    },
    gps() {
      const places = [];
      for (const line of lines) {
        const values = GPS.Parse(line);
        if (values.type === 'GGA') places.push(values.lat, values.lon);
      }
      return places;
    },
    'nmea-simple'() {
      const places = [];
      for (const line of lines) {
        const values = parseNmeaSentence(line);
        if (values.sentenceId === 'GGA') places.push(values.latitude, values.longitude);
      }
      return places;
    },
  };
}

function run(bench: Bench) {
  const whole = readFileSync(inputLog(bench, 'nmea'));
  const bytes = whole.subarray(0, whole.lastIndexOf('\n', MAX_BYTES) + 1);
  const entries = Object.entries(contestants(bytes));
  const rates = entries.map(() => 0);
  let ours: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    entries.forEach(([name, decode], index) => {
      const startMs = performance.now();
      const places = decode();
      rates[index] = Math.max(rates[index], bytes.length / 1000 / (performance.now() - startMs));
      if (index === 0) ours = places;
      const agrees = places.every((angleDeg, at) => Math.abs(angleDeg - ours[at]) < 1e-7);
      if (!agrees || places.length !== ours.length) throw new Error(`${name} found other places.`);
    });
  }
  const ratio = rates[0] / Math.max(...rates.slice(1));
  const figures = entries.map(([name], index) => `${name} ${rates[index].toFixed(0)} MB/s`);
  bench.report({
    work: 'Decoding NMEA in process',
    measured: `${times(ratio)}: ${figures.join(', ')}; ${ours.length / 2} positions agree`,
    target: '2× as fast',
    isMet: ratio >= 2,
  });
}

export const benchmarks: Benchmark[] = [{ name: 'decode', run }];
