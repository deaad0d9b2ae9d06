import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openAttenuator, openPowerSwitch } from '../../../main/bench/open';
import { parseAttenuatorSpec, parsePowerSpec } from '../../../main/bench/spec';
import { systemClock } from '../../../main/system/clock';
import { toHex } from '../../../shared/base/bytes';
import { BenchError, InputError } from '../../../shared/base/errors';
import { scratchFolder } from '../../support/cli';
import { lacksPty, openPty } from '../../support/pty';
import { freePort, listen } from '../../support/servers';
import { connected, scripted } from '../receiver/rig';

async function owned(opening) {
  const instrument = await opening;
  onTestFinished(() => instrument.close().catch(() => undefined));
  return instrument;
}
const power = (text, receivers = []) =>
  owned(openPowerSwitch(parsePowerSpec(text, 'commandLine'), receivers, systemClock));
const attenuator = (text) =>
  owned(openAttenuator(parseAttenuatorSpec(text, 'commandLine'), [], systemClock));

/** An instrument that takes a line at a time. `answer` gives its reply, if it has one. */
async function lineServer(answer, { greeting = '', end = '\n' } = {}) {
  const heard = [];
  const clients = [];
  const { port } = await listen((client) => {
    clients.push(client);
    client.write(greeting, 'latin1');
    createInterface({ input: client.setEncoding('latin1') })
      .on('error', () => undefined)
      .on('line', async (text) => {
        const line = text.replace(/\xff[^]{2}/g, '');
        if (line === '') return;
        heard.push(line);
        const reply = await answer(line);
        if (reply !== undefined) client.write(reply + end);
      });
  });
  return { host: `127.0.0.1:${port}`, heard, clients };
}

describe('a Mini-Circuits attenuator', () => {
  async function rcdat(values, model = 'RCDAT-6000-90') {
    const unit = { values, isStuck: false, delayMs: 0 };
    const answer = async (line) => {
      if (line === ':MN?') return `MN=${model}`;
      if (line === ':ATT?') return values.map((db) => db.toFixed(2)).join(' ');
      if (line.startsWith('PWD=')) return line === 'PWD=secret;' ? '1' : '0';
      const [, channel = 1, db] = /^:(?:CHAN:(\d):SETATT:|SETATT=)(.+)$/.exec(line);
      await new Promise((resolve) => setTimeout(resolve, unit.delayMs));
      if (!unit.isStuck) values[channel - 1] = Math.min(Math.round(db * 4) / 4, 90);
      return db > 90 ? '2' : '1';
    };
    const server = await lineServer(answer, { greeting: '\xff\xfb\x01\r\n', end: '\r\n\r\n' });
    return Object.assign(unit, server, { spec: `minicircuits:${server.host}` });
  }

  test('is set, read back to its step, timed and restored', async () => {
    const unit = await rcdat([12.75]);
    const instrument = await attenuator(unit.spec);
    expect(instrument).toMatchObject({ initialDb: 12.75, maxDb: 90, readsBack: true });
    unit.delayMs = 40;
    const beforeMs = performance.now();
    const { db, atMs, uncertaintyMs } = await instrument.setAttenuation(30.1);
    expect(db).toBe(30);
    expect(uncertaintyMs).toBeGreaterThan(35);
    expect(atMs).toBeGreaterThanOrEqual(beforeMs);
    expect(atMs + uncertaintyMs).toBeLessThanOrEqual(performance.now());
    await instrument.close();
    expect(unit.values).toEqual([12.75]);
  });

  test('of four channels changes only the chosen one', async () => {
    const unit = await rcdat([1, 2, 3, 4], 'RC4DAT-6G-95');
    await (await attenuator(`${unit.spec},channel=2`)).setAttenuation(20);
    expect(unit.values).toEqual([1, 20, 3, 4]);
    await expect(attenuator(`${unit.spec},channel=5`)).rejects.toThrow(/has no channel 5/);
  });

  test('that is stuck, or out of range, is a bench error that names it', async () => {
    const unit = await rcdat([0], 'RCDAT-8000-120H');
    const instrument = await attenuator(unit.spec);
    await expect(instrument.setAttenuation(121)).rejects.toThrow(/range is 0 to 120 dB/);
    await expect(instrument.setAttenuation(100)).rejects.toThrow(/above its range/);
    unit.isStuck = true;
    await expect(instrument.setAttenuation(20)).rejects.toThrow(
      new BenchError(`The attenuator ${unit.spec} could not be set to 20 dB. It reports 90 dB.`),
    );
    await expect(instrument.close()).rejects.toThrow(/could not be restored to 0 dB/);
  });

  test('is restored over a new connection, with its password', async () => {
    const unit = await rcdat([5]);
    const instrument = await attenuator(`${unit.spec},password=secret`);
    expect(instrument.name).toBe(unit.spec);
    await instrument.setAttenuation(60);
    unit.clients[0].destroy();
    await instrument.close();
    expect(unit.values).toEqual([5]);
    await expect(attenuator(`${unit.spec},password=x`)).rejects.toThrow(/refused the password/);
  });

  test('that is not there is named', async () => {
    const spec = `minicircuits:127.0.0.1:${await freePort()}`;
    await expect(attenuator(spec)).rejects.toThrow(/attenuator minicircuits:.*refused/);
  });
});

describe('SCPI', () => {
  /** `commands` maps a pattern to what the unit does. Anything else queues an error. */
  async function scpi(commands, options?) {
    const errors = ['-410,"Query INTERRUPTED"'];
    return lineServer((line) => {
      if (line === '*CLS') return void errors.splice(0);
      if (line === '*OPC?') return '1';
      if (line === 'SYST:ERR?') return errors.shift() ?? '+0,"No error"';
      const [form, act] = commands.find(([pattern]) => pattern.test(line)) ?? [];
      if (form === undefined) return void errors.push('-113,"Undefined header"');
      return act(form.exec(line)[1]);
    }, options);
  }

  test('a supply is switched on at the start and at the end, and gets nothing else', async () => {
    let state = '0';
    const { host, heard } = await scpi([
      [/^OUTP (.),\(@1\)$/, (value) => void (state = value)],
      [/^OUTP\? \(@1\)$/, () => state],
    ]);
    const supply = await power(`scpi:${host},on=OUTP 1,(@1),off=OUTP 0,(@1),read=OUTP? (@1)`);
    expect(heard).toEqual([
      '*CLS',
      'OUTP? (@1)',
      'OUTP 1,(@1)',
      '*OPC?',
      'SYST:ERR?',
      'OUTP? (@1)',
    ]);
    await supply.setPower(false);
    expect(state).toBe('0');
    await supply.close();
    expect(state).toBe('1');
  });

  test('a command that the unit does not know is reported in its words', async () => {
    const { host } = await scpi([]);
    await expect(power(`scpi:${host},on=OUTP CH1,ON,off=OUTP CH1,OFF`)).rejects.toThrow(
      /power switch scpi:.*After "OUTP CH1,ON" it reports -113,"Undefined header"/,
    );
  });

  test('a stuck supply, and one that falls silent, are bench errors', async () => {
    let state = 'ON';
    const { host } = await scpi([
      [/^OUTP \d$/, () => undefined],
      [/^OUTP\?$/, () => state],
    ]);
    const supply = await power(`scpi:${host}`);
    await expect(supply.setPower(false)).rejects.toThrow(/power off. It reports power on/);
    state = undefined;
    await expect(supply.setPower(true)).rejects.toThrow(/did not answer "OUTP\?" in 3 s/);
    state = 'ON';
  });

  test('a generator’s level is its level at 0 dB less the attenuation', async () => {
    let dbm = -112;
    const { host } = await scpi([
      [/^SOUR:POW (.+)$/, (value) => void (dbm = Math.max(Number(value), -160))],
      [/^SOUR:POW\?$/, () => dbm.toExponential(5).toUpperCase()],
    ]);
    const generator = await attenuator(`scpi:${host},level=-110`);
    expect((await generator.setAttenuation(20.3)).db).toBe(20.3);
    expect(dbm).toBe(-130.3);
    await expect(generator.setAttenuation(55)).rejects.toThrow(/It reports 50 dB/);
    await generator.close();
    expect(dbm).toBe(-112);
  });

  test('an attenuator with a prompt and no SCPI checks takes templates', async () => {
    let db = '0';
    const { host, heard } = await scpi(
      [
        [/^SA 1 (.+)$/, (value) => void (db = value)],
        [/^RA 1$/, () => `RA 1\r\nAtten #1 = ${db}dB`],
      ],
      { greeting: '>', end: '\r\n>' },
    );
    const options = 'set=SA 1 {db},read=RA 1,opc=off,errors=off,end=cr';
    expect((await (await attenuator(`scpi:${host},${options}`)).setAttenuation(20)).db).toBe(20);
    expect(heard).toEqual(['RA 1', 'SA 1 20', 'RA 1', 'RA 1']);
  });
});

describe.skipIf(lacksPty())('an LCUS relay', () => {
  async function board(report) {
    const pty = await openPty();
    const unit = { path: pty.path, states: [0, 0], commands: [], isStuck: false };
    let at = 0;
    const reading = setInterval(() => {
      const bytes = pty.received();
      if (bytes[at] === 0xff) {
        at++;
        void pty.write(report(unit.states));
      } else if (bytes.length >= at + 4) {
        const command = bytes.subarray(at, (at += 4));
        unit.commands.push(toHex(command, ' '));
        if (!unit.isStuck) unit.states[command[1] - 1] = command[2];
      }
    }, 2);
    onTestFinished(() => clearInterval(reading));
    return unit;
  }
  const asText = (states) => states.map((on, n) => `CH${n + 1}:${on ? 'ON' : 'OFF'}\r\n`).join('');

  test.each([
    ['text', asText],
    ['bytes', (states) => Uint8Array.from(states)],
    ['nothing', () => ''],
  ])('that answers a poll with %s is switched and restored', async (answer, report) => {
    const unit = await board(report);
    const relay = await power(`lcus:${unit.path},channel=2`);
    expect(relay.readsBack).toBe(answer !== 'nothing');
    await relay.setPower(false);
    await relay.close();
    await expect.poll(() => unit.commands).toEqual(['A0 02 01 A3', 'A0 02 00 A2', 'A0 02 01 A3']);
  });

  test('is energised for power off when inverted, and named when stuck', async () => {
    const unit = await board(asText);
    const relay = await power(`lcus:${unit.path},invert`);
    await relay.setPower(false);
    expect(unit.commands).toEqual(['A0 01 01 A2']);
    unit.isStuck = true;
    await expect(relay.setPower(true)).rejects.toThrow(/lcus:.* power on. It reports power off/);
    unit.isStuck = false;
  });
});

describe('a program', () => {
  function program(rest = '') {
    const path = join(scratchFolder(), 'switch.cjs');
    writeFileSync(
      path,
      `const { FIRSTFIX_POWER = '', FIRSTFIX_ATTENUATION_DB = '' } = process.env;
      const line = process.argv.slice(2).join(' ') + '/' + FIRSTFIX_POWER + FIRSTFIX_ATTENUATION_DB;
      require('fs').appendFileSync(__filename + '.log', line + ';'); ${rest}`,
    );
    return {
      spec: `run:"${process.execPath}" "${path}"`,
      calls: () => readFileSync(`${path}.log`, 'utf8'),
    };
  }

  test('gets the state last, or where the placeholder is, and in its environment', async () => {
    const [first, second] = [program(), program()];
    const relay = await power(`${first.spec} -p 2,invert`);
    await relay.setPower(false);
    await relay.close();
    expect(first.calls()).toBe('-p 2 off/off;-p 2 on/on;-p 2 off/off;');
    const instrument = await attenuator(`${second.spec} {db} now`);
    await instrument.setAttenuation(0.1 + 0.2);
    await instrument.close();
    expect(second.calls()).toBe('0.3 now/0.3;0 now/0;');
  });

  test('that fails is a bench error with its exit code, and is still restored', async () => {
    const { spec, calls } = program(`if (process.argv[2] === 'off') process.exitCode = 4;`);
    const relay = await power(spec);
    await expect(relay.setPower(false)).rejects.toThrow(/power switch run:.*exit code 4/);
    await relay.close();
    expect(calls()).toBe('on/on;off/off;on/on;');
  });
});

test.each([
  [
    'dtr',
    [
      { dtr: true, rts: false },
      { dtr: false, rts: false },
      { dtr: true, rts: false },
    ],
  ],
  [
    'RTS,invert',
    [
      { dtr: false, rts: false },
      { dtr: false, rts: true },
      { dtr: false, rts: false },
    ],
  ],
])('%s switches that line of the receiver’s port, and no other', async (spec, expected) => {
  const settings = [];
  const { receiver } = await scripted({
    can: { write: true, changeBaud: true, controlLines: true },
    setLines: async (lines) => void settings.push(lines),
  });
  const line = await power(spec, [receiver]);
  await line.setPower(false);
  await line.close();
  expect(settings).toEqual(expected);
});

test('the simulator has both built in, and no other source has', async () => {
  const { receiver, clock, wait } = await connected();
  const supply = await openPowerSwitch(null, [receiver], clock);
  expect(await supply.setPower(false)).toEqual({ atMs: clock.monotonicMs(), uncertaintyMs: 0 });
  await wait(1);
  const { bytesReceived } = receiver.status;
  await wait(5);
  expect(receiver.status.bytesReceived).toBe(bytesReceived);
  await supply.close();
  await wait(5);
  expect(receiver.status.bytesReceived).toBeGreaterThan(bytesReceived);

  const instrument = await openAttenuator(null, [receiver], clock);
  await instrument.setAttenuation(60);
  expect(receiver.transport.bench.attenuationDb).toBe(60);
  await instrument.close();
  expect(receiver.transport.bench.attenuationDb).toBe(0);

  const real = (await scripted()).receiver;
  await expect(openPowerSwitch(null, [real], clock)).rejects.toThrow(/COM9 needs a power switch/);
  await expect(power('dtr', [real])).rejects.toThrow(/COM9 has no DTR line/);
});

test.each([
  [parsePowerSpec, 'relay', /not known. Give dtr, rts/],
  [parsePowerSpec, 'lcus', /needs :PORT/],
  [parsePowerSpec, 'dtr,inverse', /no option "inverse". It has invert/],
  [parsePowerSpec, 'lcus:COM4,channel=1.5', /whole number/],
  [parsePowerSpec, 'scpi:psu,on=OUTP ON', /both on=COMMAND and off=/],
  [parsePowerSpec, 'scpi:psu:70000', /port from 1 to 65535/],
  [parsePowerSpec, 'run:relay', /only the command line/],
  [parseAttenuatorSpec, 'run:att', /only the command line/],
  [parseAttenuatorSpec, 'scpi:generator', /needs set=.*or level=/],
  [parseAttenuatorSpec, 'scpi:generator,level=-110,set=POW {db}', /\{dbm\}/],
])('from a page, spec %# is refused with its cure', (parse, text, cure) => {
  expect(() => parse(text, 'page')).toThrow(InputError);
  expect(() => parse(text, 'page')).toThrow(cure);
});
