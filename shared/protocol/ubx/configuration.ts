import { counter, reserved, type SizedField } from '../binary-fields';
import { acknowledged, answeredBy, choicesOf, defaultsEffect, OFF_ON } from '../common-fields';
import type { CommandEffect, StartKind } from '../definition';
import type { Field, FieldOptions } from '../field';
import type { Frame } from '../frame';
import { DEFAULT_BAUD } from '../port';
import { defineUbx, defineUbxPoll, payloadIs, u16, u32, u8 } from './define';

const ALSO_A_REPLY = 'The receiver sends the same in answer to a poll.';
const UART_PORTS = { 1: 'UART1', 2: 'UART2' };
const PORTS = { 0: 'I2C', ...UART_PORTS, 3: 'USB', 4: 'SPI' };
export const UBX_BAUD_RATES = [4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];

const bitsOf = (labels: Record<number, string>): FieldOptions['bits'] =>
  Object.entries(labels).map(([bit, label]) => ({ bit: Number(bit), label }));

/** After a change of rate the acknowledgement may come at either rate. */
const movesTo = (baud: number): CommandEffect => ({
  completion: 'ack',
  port: { protocol: 'ubx', baud },
});

export const UBX_CLEAR_MASKS = { hot: 0x0000, warm: 0x0001, cold: 0xffff };

/** Without ephemerides it is a warm start; without the position or the clock too, a cold one. */
function startOf(clearMask: number): StartKind {
  if ((clearMask & 1) === 0) return 'hot';
  return clearMask & 0x0110 ? 'cold' : 'warm';
}

export const cfgRst = defineUbx('CFG-RST', {
  direction: 'in',
  title: 'Restart',
  note: 'Only mode 2 keeps unsaved settings, the baud rate among them, and the receiver’s own USB.',
  fields: {
    clearMask: u16({
      label: 'Start',
      min: 0,
      max: 0xffff,
      initial: 0,
      choices: { 0: 'Hot', 1: 'Warm', 0xffff: 'Cold' },
      note: 'A mask of what to clear: 0 is a hot start, 1 warm and 65535 cold.',
    }),
    mode: u8({
      label: 'Mode',
      initial: 2,
      choices: {
        0: 'Hardware reset, now',
        1: 'Software reset',
        2: 'GNSS only',
        4: 'Hardware reset, after shutting down',
        8: 'Stop GNSS',
        9: 'Start GNSS',
      },
    }),
    spare: reserved(1),
  },
  // New firmware sends no acknowledgement, and old firmware may cut it short.
  effect({ clearMask, mode }) {
    if (mode >= 8) return { completion: 'none' };
    const effect = { completion: 'none', restart: startOf(clearMask) } as const;
    const askFirst = 'This mode loses unsaved settings, the baud rate among them, and drops USB.';
    return mode === 2 ? effect : { ...effect, rebootMs: 5000, askFirst };
  },
});

const sections = (label: string, initial: number): SizedField<number> =>
  u32({ label, initial, note: 'A mask of sections: 65535 is all, and 0 none.' });

export const cfgCfg = defineUbx('CFG-CFG', {
  direction: 'in',
  title: 'Save, erase or load settings',
  fields: {
    clearMask: sections('Erase', 0),
    saveMask: sections('Save', 0xffff),
    loadMask: sections('Load', 0),
    deviceMask: u8({
      label: 'Memories',
      initial: 0x17,
      bits: bitsOf({ 0: 'Backup RAM', 1: 'Flash', 2: 'EEPROM', 4: 'SPI flash' }),
    }),
  },
  effect: ({ clearMask, loadMask }) =>
    clearMask === 0 && loadMask === 0
      ? acknowledged()
      : { completion: 'ackIfAny', ...defaultsEffect({ protocol: 'ubx', baud: DEFAULT_BAUD.ubx }) },
});

const message = {
  messageClass: u8({ label: 'Class', initial: 0x01, note: '1 is NAV, and 240 NMEA.' }),
  messageId: u8({
    label: 'ID',
    initial: 0x03,
    note: 'NAV: 3 STATUS, 7 PVT, 53 SAT. NMEA: 0 GGA, 1 GLL, 2 GSA, 3 GSV, 4 RMC, 5 VTG, 8 ZDA.',
  }),
};
const everyNthFix = (label: string): SizedField<number> =>
  u8({ label, initial: 1, note: 'Every nth fix; 0 is off.' });

export const cfgMsg = defineUbx('CFG-MSG', {
  direction: 'in',
  title: 'Set a message rate',
  note: 'Up to generation 8. It acts on the port in use.',
  form: 'set',
  fits: payloadIs(3),
  fields: { ...message, rate: everyNthFix('Rate') },
});

export const cfgMsgPoll = defineUbx('CFG-MSG', {
  direction: 'in',
  title: 'Poll a message’s rates',
  form: 'poll',
  fits: payloadIs(2),
  fields: message,
  effect: answeredBy('CFG-MSG'),
});

export const cfgMsgRates = defineUbx('CFG-MSG', {
  direction: 'out',
  title: 'A message’s rate on each port',
  fields: {
    ...message,
    i2cRate: everyNthFix('I2C'),
    uart1Rate: everyNthFix('UART1'),
    uart2Rate: everyNthFix('UART2'),
    usbRate: everyNthFix('USB'),
    spiRate: everyNthFix('SPI'),
    spare: reserved(1),
  },
});

export const cfgRate = defineUbx('CFG-RATE', {
  direction: 'in',
  title: 'Set the fix rate',
  note: `Up to generation 8. ${ALSO_A_REPLY}`,
  fields: {
    intervalMs: u16({
      label: 'Time between measurements',
      unit: 'ms',
      min: 25,
      max: 65_535,
      initial: 1000,
    }),
    measurementsPerFix: u16({ label: 'Measurements for each fix', min: 1, max: 127, initial: 1 }),
    timeReference: u16({
      label: 'Aligned to',
      initial: 1,
      choices: { 0: 'UTC', 1: 'GPS', 2: 'GLONASS', 3: 'BeiDou', 4: 'Galileo' },
    }),
  },
});

export const cfgRatePoll = defineUbxPoll('CFG-RATE', 'Poll the fix rate');

export const cfgPrt = defineUbx('CFG-PRT', {
  direction: 'in',
  title: 'Set a serial port',
  note: `Up to generation 8. It sets everything at once, so poll first. ${ALSO_A_REPLY}`,
  fields: {
    port: u8({ label: 'Port', choices: UART_PORTS, initial: 1 }),
    spare: reserved(1),
    txReady: u16({ label: 'TX-ready pin', initial: 0, note: '0 is off.' }),
    mode: u32({ label: 'Character format', initial: 0x08d0, note: '2256 is 8N1.' }),
    baud: u32({ label: 'Baud rate', choices: choicesOf(UBX_BAUD_RATES), initial: 9600 }),
    inputs: u16({
      label: 'Input',
      initial: 7,
      bits: bitsOf({ 0: 'UBX', 1: 'NMEA', 2: 'RTCM 2', 5: 'RTCM 3' }),
    }),
    outputs: u16({
      label: 'Output',
      initial: 3,
      bits: bitsOf({ 0: 'UBX', 1: 'NMEA', 5: 'RTCM 3' }),
    }),
    flags: u16({ label: 'Flags', initial: 0, bits: bitsOf({ 1: 'Longer transmit time-out' }) }),
    spareEnd: reserved(2),
  },
  effect: ({ port, baud }) => (port in UART_PORTS ? movesTo(baud) : acknowledged()),
});

export const cfgPrtPoll = defineUbxPoll('CFG-PRT', 'Poll the port in use');

export const cfgPrtPollOne = defineUbx('CFG-PRT', {
  direction: 'in',
  title: 'Poll one port',
  form: 'poll-port',
  fits: payloadIs(1),
  fields: { port: u8({ label: 'Port', choices: PORTS, initial: 1 }) },
  effect: answeredBy('CFG-PRT'),
});

export const cfgNavx5 = defineUbx('CFG-NAVX5', {
  direction: 'in',
  title: 'Switch AssistNow Autonomous',
  note: `Up to generation 8. Give the version that a poll reports. ${ALSO_A_REPLY}`,
  fields: {
    version: u16({ label: 'Version', initial: 2 }),
    applyMask: u16({
      label: 'Apply',
      initial: 0x4000,
      bits: bitsOf({ 14: 'AssistNow Autonomous' }),
    }),
    otherSettings: reserved(23),
    autonomous: u8({ label: 'AssistNow Autonomous', initial: 1, bits: bitsOf({ 0: OFF_ON[1] }) }),
    moreSettings: reserved(12),
  },
});

export const cfgNavx5Poll = defineUbxPoll('CFG-NAVX5', 'Poll AssistNow Autonomous');

export const UBX_KEYS = { baud: 0x40520001, intervalMs: 0x30210001, autonomous: 0x10230001 };

/** The key for USB is always 2 more than that for UART1. */
const RATE_KEYS = {
  UBX_NAV_PVT: 0x20910007,
  UBX_NAV_SAT: 0x20910016,
  UBX_NAV_STATUS: 0x2091001b,
  UBX_NAV_DOP: 0x20910039,
  UBX_NAV_EOE: 0x20910160,
  NMEA_ID_GGA: 0x209100bb,
  NMEA_ID_GLL: 0x209100ca,
  NMEA_ID_GSA: 0x209100c0,
  NMEA_ID_GSV: 0x209100c5,
  NMEA_ID_RMC: 0x209100ac,
  NMEA_ID_VTG: 0x209100b1,
};

const KEY_NAMES: Readonly<Record<number, string>> = {
  [UBX_KEYS.baud]: 'CFG-UART1-BAUDRATE',
  [UBX_KEYS.intervalMs]: 'CFG-RATE-MEAS',
  0x30210002: 'CFG-RATE-NAV',
  0x10740001: 'CFG-UART1OUTPROT-UBX',
  0x10740002: 'CFG-UART1OUTPROT-NMEA',
  0x10780001: 'CFG-USBOUTPROT-UBX',
  0x10780002: 'CFG-USBOUTPROT-NMEA',
  [UBX_KEYS.autonomous]: 'CFG-ANA-USE_ANA',
  ...Object.fromEntries(
    Object.entries(RATE_KEYS).flatMap(([name, key]): [number, string][] => [
      [key, `CFG-MSGOUT-${name}_UART1`],
      [key + 2, `CFG-MSGOUT-${name}_USB`],
    ]),
  ),
};

const key = counter(u32({ label: 'Key', choices: KEY_NAMES, initial: UBX_KEYS.intervalMs }));

const VALUE: FieldOptions = { label: 'Value', initial: 1000 };
const [oneByte, twoBytes, fourBytes] = [u8(VALUE), u16(VALUE), u32(VALUE)];

/** The key's top hex digit gives the size of its value. */
function valueFieldOf(keyId: number): SizedField<number> {
  const sizeCode = keyId >>> 28;
  if (sizeCode <= 2) return oneByte;
  return sizeCode === 3 ? twoBytes : fourBytes;
}

const value: Field<number> = {
  info: { ...fourBytes.info, wireType: 'u8, u16 or u32, by the key' },
  read: (cursor) => valueFieldOf(cursor.count).read(cursor),
  write: (given, writer) => valueFieldOf(Number(writer.values.key)).write(given, writer),
};

const FIRST_KEY_ONLY = 'From generation 9. Only the first key of a message is decoded.';

export const cfgValset = defineUbx('CFG-VALSET', {
  direction: 'in',
  title: 'Set a setting',
  note: FIRST_KEY_ONLY,
  fields: {
    version: reserved(1),
    layers: u8({
      label: 'Memories',
      initial: 1,
      bits: bitsOf({ 0: 'RAM', 1: 'Backup RAM', 2: 'Flash' }),
    }),
    spare: reserved(2),
    key,
    value,
  },
  effect: (set) =>
    set.key === UBX_KEYS.baud && set.layers & 1 ? movesTo(set.value) : acknowledged(),
});

const isVersion = (version: number) => (frame: Frame) =>
  frame.buffer[frame.fieldsStart] === version;

export const cfgValgetPoll = defineUbx('CFG-VALGET', {
  direction: 'in',
  title: 'Poll a setting',
  form: 'poll',
  fits: isVersion(0),
  fields: { header: reserved(4), key },
  effect: answeredBy('CFG-VALGET'),
});

export const cfgValget = defineUbx('CFG-VALGET', {
  direction: 'out',
  title: 'A setting',
  note: FIRST_KEY_ONLY,
  fits: isVersion(1),
  fields: { version: reserved(1, 1), header: reserved(3), key, value },
});
