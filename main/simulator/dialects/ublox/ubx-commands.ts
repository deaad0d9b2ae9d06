import { SIMULATOR_MARK } from '../../../../shared/link/simulated';
import type { ValuesOf } from '../../../../shared/protocol/definition';
import * as m from '../../../../shared/protocol/ubx/configuration';
import { navStatusPoll } from '../../../../shared/protocol/ubx/navigation';
import { monVer, monVerPoll } from '../../../../shared/protocol/ubx/status';
import {
  answers,
  on,
  saveSettings,
  setFixInterval,
  sets,
  type CommandHandler,
  type ReceiverState,
  type Response,
} from '../../command';
import { intervalMsOf, type Configuration } from '../../configuration';
import { writeStatus } from './ubx-output';

const RESET_MODE = { gnssOnly: 2, stop: 8, start: 9 };
const LAYER = { ram: 0x01, saved: 0x06 };
const UNACKNOWLEDGED = { skipsAck: true };
const NO_SUCH = { refusal: 'no such setting' };

const VERSIONS = {
  8: { hardwareVersion: '00080000', protocolVersion: '18.00' },
  10: { hardwareVersion: '000A0000', protocolVersion: '34.10' },
};

/** Each message's class and ID, and the key of its rate on UART1. */
const OUTPUTS = [
  { id: 'NAV-PVT', code: 0x0107, key: 0x20910007 },
  { id: 'NAV-STATUS', code: 0x0103, key: 0x2091001b },
  { id: 'NAV-DOP', code: 0x0104, key: 0x20910039 },
  { id: 'NAV-SAT', code: 0x0135, key: 0x20910016 },
  { id: 'NAV-EOE', code: 0x0161, key: 0x20910160 },
  { id: 'GGA', code: 0xf000, key: 0x209100bb },
  { id: 'GLL', code: 0xf001, key: 0x209100ca },
  { id: 'GSA', code: 0xf002, key: 0x209100c0 },
  { id: 'GSV', code: 0xf003, key: 0x209100c5 },
  { id: 'RMC', code: 0xf004, key: 0x209100ac },
  { id: 'VTG', code: 0xf005, key: 0x209100b1 },
];

function outputOf({ messageClass, messageId }: ValuesOf<typeof m.cfgMsgPoll>): string | undefined {
  return OUTPUTS.find(({ code }) => code === messageClass * 256 + messageId)?.id;
}

interface Keyed {
  read(configuration: Configuration): number;
  write(value: number, configuration: Configuration): void;
}

const KEYED = new Map<number, Keyed>([
  [
    m.UBX_KEYS.baud,
    {
      read: ({ port }) => port.baud,
      write: (baud, configuration) => (configuration.port = { ...configuration.port, baud }),
    },
  ],
  [
    m.UBX_KEYS.intervalMs,
    {
      read: intervalMsOf,
      write: (intervalMs, configuration) => setFixInterval({ intervalMs }, configuration),
    },
  ],
  [
    m.UBX_KEYS.autonomous,
    {
      read: ({ hasPrediction }) => Number(hasPrediction),
      write: (value, configuration) => (configuration.hasPrediction = value === 1),
    },
  ],
  // The one simulated port answers to the keys of UART1 and of USB.
  ...OUTPUTS.flatMap(({ id, key }) =>
    [key, key + 2].map((each): [number, Keyed] => [
      each,
      {
        read: ({ periods }) => periods.get(id) ?? 0,
        write: (rate, { periods }) => periods.set(id, rate),
      },
    ]),
  ),
]);

function setKeyed(
  { layers, key, value }: ValuesOf<typeof m.cfgValset>,
  { configuration, flash }: ReceiverState,
): Response {
  const setting = KEYED.get(key);
  if (setting === undefined) return NO_SUCH;
  const isBad =
    (key === m.UBX_KEYS.baud && m.cfgPrt.check({ baud: value }).length > 0) ||
    (key === m.UBX_KEYS.intervalMs && m.cfgRate.check({ intervalMs: value }).length > 0);
  if (isBad) return { refusal: 'bad value' };
  if (layers & LAYER.saved) setting.write(value, flash.saved);
  if ((layers & LAYER.ram) === 0) return {};
  if (key === m.UBX_KEYS.baud) return { port: { ...configuration.port, baud: value } };
  setting.write(value, configuration);
  return {};
}

function restart(values: ValuesOf<typeof m.cfgRst>, { configuration }: ReceiverState): Response {
  const { restart: start } = m.cfgRst.effect(values);
  if (start !== undefined)
    return { ...UNACKNOWLEDGED, reset: { start, reboots: values.mode !== RESET_MODE.gnssOnly } };
  const restartsGnss = values.mode === RESET_MODE.start && configuration.isStopped;
  configuration.isStopped = values.mode === RESET_MODE.stop;
  return { ...UNACKNOWLEDGED, restartsGnss };
}

function writePort({ configuration }: ReceiverState): Uint8Array {
  return m.cfgPrt.encode({ baud: configuration.port.baud });
}

/** The other generation refuses these commands. */
function onlyIn(
  generation: number,
  handlers: [string, CommandHandler][],
): [string, CommandHandler][] {
  return handlers.map(([key, handler]) => [
    key,
    (frame, state) =>
      state.settings.generation === generation
        ? handler(frame, state)
        : { refusal: 'not supported' },
  ]);
}

export const UBX_COMMANDS = new Map([
  answers(monVerPoll, ({ settings }) => {
    const { hardwareVersion, protocolVersion } = VERSIONS[settings.generation];
    const extensions = [`FWVER=${SIMULATOR_MARK}`, `PROTVER=${protocolVersion}`];
    return monVer.encode({ softwareVersion: SIMULATOR_MARK, hardwareVersion, extensions });
  }),
  answers(navStatusPoll, writeStatus),
  on(m.cfgRst, restart),
  on(m.cfgCfg, ({ clearMask, saveMask, loadMask }, state) => {
    if (clearMask !== 0) state.flash.saved = state.factoryConfiguration();
    if (saveMask !== 0) saveSettings(state);
    if (loadMask !== 0) Object.assign(state.configuration, structuredClone(state.flash.saved));
    return {};
  }),
  ...onlyIn(8, [
    on(m.cfgMsg, (values, { configuration }) => {
      const id = outputOf(values);
      if (id === undefined) return NO_SUCH;
      configuration.periods.set(id, values.rate);
      return {};
    }),
    on(m.cfgMsgPoll, (values, { configuration }) => {
      const id = outputOf(values);
      if (id === undefined) return NO_SUCH;
      const rate = configuration.periods.get(id) ?? 0;
      return { replies: [m.cfgMsgRates.encode({ ...values, uart1Rate: rate, usbRate: rate })] };
    }),
    sets(m.cfgRate, setFixInterval),
    answers(m.cfgRatePoll, ({ configuration }) =>
      m.cfgRate.encode({ intervalMs: intervalMsOf(configuration) }),
    ),
    on(m.cfgPrt, ({ port, baud }, { configuration }) =>
      port === 1 ? { port: { ...configuration.port, baud } } : {},
    ),
    answers(m.cfgPrtPoll, writePort),
    answers(m.cfgPrtPollOne, writePort),
    sets(m.cfgNavx5, ({ applyMask, autonomous }, configuration) => {
      if (applyMask & 0x4000) configuration.hasPrediction = (autonomous & 1) === 1;
    }),
    answers(m.cfgNavx5Poll, ({ configuration }) =>
      m.cfgNavx5.encode({ autonomous: Number(configuration.hasPrediction) }),
    ),
  ]),
  ...onlyIn(10, [
    on(m.cfgValset, setKeyed),
    on(m.cfgValgetPoll, ({ key }, { configuration }) => {
      const value = KEYED.get(key)?.read(configuration);
      return value === undefined ? NO_SUCH : { replies: [m.cfgValget.encode({ key, value })] };
    }),
  ]),
]);
