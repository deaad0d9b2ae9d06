import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { realTime, ScriptedReceiver, type Script } from '../support/scripted-receiver';
import { firstfix } from './harness';

/** A campaign of the built command, in real time, against a scripted receiver. */
export interface Situation {
  script: Script;
  flags: string;
  link?: 'pty' | 'tcp';
  /** Bytes take their wire time both ways, which the port does not report. */
  baud?: number;
  /** Called as each reset reaches the receiver, counting from 0. */
  onReset?(rig: Rig, index: number): void;
  beforeTrial?(rig: Rig): void;
  /** A SCPI instrument with one setting, whose address replaces `ADDRESS` in the flags. */
  instrument?: { initial: string; onSet(rig: Rig, value: string): void };
}

/**
 * Loaded into the command. It gives its process ID, as the launcher may hand over to another Node,
 * and at SIGUSR2 its wall clock jumps, as it does across a suspend.
 */
const PRELOAD = `
  const { readFileSync, writeFileSync } = require('node:fs');
  writeFileSync(__dirname + '/pid', String(process.pid));
  const now = Date.now;
  let aheadMs = 0;
  Date.now = () => now() + aheadMs;
  process.on('SIGUSR2', () => (aheadMs += Number(readFileSync(__dirname + '/jump'))));`;

/** The receiver's clock: real time, which can also leap ahead. */
class WorldClock {
  private aheadMs = 0;
  private readonly timers = new Set<{ atMs: number; action: () => void; cancel: () => void }>();

  nowMs() {
    return realTime.nowMs() + this.aheadMs;
  }

  after(delayMs: number, action: () => void) {
    const timer = { atMs: this.nowMs() + delayMs, action, cancel: null };
    this.timers.add(timer);
    this.arm(timer);
    return () => this.remove(timer);
  }

  /** Runs at once all that would happen in this time. */
  leap(durationMs: number) {
    const finalAheadMs = this.aheadMs + durationMs;
    for (;;) {
      const [next] = [...this.timers].sort((a, b) => a.atMs - b.atMs);
      if (next === undefined || next.atMs > realTime.nowMs() + finalAheadMs) break;
      this.aheadMs = next.atMs - realTime.nowMs();
      this.fire(next);
    }
    this.aheadMs = finalAheadMs;
    for (const timer of this.timers) this.arm(timer);
  }

  stop() {
    for (const timer of this.timers) this.remove(timer);
  }

  private arm(timer) {
    timer.cancel?.();
    timer.cancel = realTime.after(timer.atMs - this.nowMs(), () => this.fire(timer));
  }

  private fire(timer) {
    this.remove(timer);
    timer.action();
  }

  private remove(timer) {
    timer.cancel();
    this.timers.delete(timer);
  }
}

/** Joins the command to the receiver, and upsets the cable or the computer between them. */
export class Rig {
  readonly clock = new WorldClock();
  device: ScriptedReceiver;
  private readonly folder: string;
  private write: (bytes: Buffer) => void = () => undefined;
  private closePort: () => void;
  /** What the receiver has sent during a stall or a suspend. */
  private held: Buffer[] | null = null;
  private lineIdleAtMs = 0;

  constructor(
    private readonly situation: Situation,
    parentFolder: string,
  ) {
    this.folder = mkdtempSync(join(parentFolder, 'rig-'));
  }

  /** The command's exit code and JSON. */
  async run() {
    const { situation, folder, clock } = this;
    const source = await (situation.link === 'tcp' ? this.listen() : this.plugIn());
    this.device = new ScriptedReceiver(situation.script, {
      nowMs: () => clock.nowMs(),
      after: (delayMs, action) => clock.after(delayMs, action),
      emit: (bytes) => this.transmit(bytes),
    });
    const instrument = await this.serveInstrument();
    const address = `127.0.0.1:${(instrument.address() as AddressInfo).port}`;
    const [preload, bell] = [join(folder, 'preload.cjs'), join(folder, 'bell')];
    writeFileSync(preload, PRELOAD);
    writeFileSync(bell, '');
    const watcher = watch(bell, () => situation.beforeTrial?.(this));
    const [node, ...args] = firstfix(
      'ttff',
      'run',
      source,
      ...situation.flags
        .split(/ (?=--)/)
        .flatMap((flag) => flag.replace('ADDRESS', address).split(/(?<=^\S+) /)),
      '--json',
    );
    if (situation.beforeTrial !== undefined) args.push('--before-trial', `echo >> '${bell}'`);
    const command = spawn(node, args, {
      env: { ...process.env, FIRSTFIX_HOME: folder, NODE_OPTIONS: `--require "${preload}"` },
    });
    const [stdout, stderr, [code]] = await Promise.all([
      text(command.stdout),
      text(command.stderr),
      once(command, 'exit'),
    ]);
    watcher.close();
    instrument.close();
    clock.stop();
    this.closePort();
    if (stdout === '') throw new Error(`The campaign gave no result: ${stderr}`);
    return { code, stderr, campaign: JSON.parse(stdout) };
  }

  /** Takes the pseudo-terminal away, as a receiver's own USB port goes at a reset. */
  vanish(durationMs: number) {
    this.closePort();
    this.clock.after(durationMs, () => void this.plugIn());
  }

  stall(durationMs: number) {
    this.held = [];
    this.clock.after(durationMs, () => {
      this.write(Buffer.concat(this.held));
      this.held = null;
    });
  }

  stopCommand(durationMs: number) {
    this.signal('SIGSTOP');
    this.clock.after(durationMs, () => this.signal('SIGCONT'));
  }

  /** A suspend as the command sees it: in no time at all, the date and the receiver have moved on. */
  suspend(durationMs: number) {
    writeFileSync(join(this.folder, 'jump'), String(durationMs));
    this.signal('SIGUSR2');
    this.held = [];
    this.clock.leap(durationMs);
    this.held = null;
  }

  private signal(name: NodeJS.Signals) {
    process.kill(Number(readFileSync(join(this.folder, 'pid'))), name);
  }

  private async plugIn() {
    const path = join(this.folder, 'tty');
    const socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']);
    socat.stdin.on('error', () => undefined);
    socat.stdout.on('data', (bytes) => this.receive(bytes));
    this.write = (bytes) => socat.stdin.write(bytes);
    this.closePort = () => socat.kill();
    while (!existsSync(path)) await pause(20);
    return path;
  }

  private async listen() {
    const server = createServer({ noDelay: true }, (socket) => {
      socket.on('error', () => undefined).on('data', (bytes: Buffer) => this.receive(bytes));
      this.write = (bytes) => socket.write(bytes);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    this.closePort = () => server.close();
    return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  private async serveInstrument() {
    const { instrument } = this.situation;
    let value = instrument?.initial;
    const answers = { '*OPC?': '1', 'SYST:ERR?': '+0,"No error"' };
    const server = createServer({ noDelay: true }, (socket) => {
      createInterface(socket.on('error', () => undefined)).on('line', (line) => {
        const setting = line.split(' ')[1];
        if (line.endsWith('?')) socket.write(`${answers[line] ?? value}\n`);
        else if (setting !== undefined && setting !== value)
          instrument.onSet(this, (value = setting));
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return server;
  }

  private wireMs(byteCount: number) {
    return (byteCount * 10_000) / this.situation.baud;
  }

  private receive(bytes: Buffer) {
    const { device, situation } = this;
    const arrive = () => {
      const index = device.resets.length;
      device.receive(bytes);
      if (device.resets.length > index) situation.onReset?.(this, index);
    };
    if (situation.baud === undefined) arrive();
    else this.clock.after(this.wireMs(bytes.length), arrive);
  }

  private transmit(bytes: Buffer) {
    if (this.held !== null) return void this.held.push(bytes);
    if (this.situation.baud === undefined) return this.write(bytes);
    const busyMs = Math.max(0, this.lineIdleAtMs - this.clock.nowMs());
    this.lineIdleAtMs = this.clock.nowMs() + busyMs + this.wireMs(bytes.length);
    // The first byte goes alone, and the rest in eights.
    for (
      let from = 0, to = 1;
      from < bytes.length;
      from = to, to = Math.min(to + 8, bytes.length)
    ) {
      const chunk = bytes.subarray(from, to);
      this.clock.after(busyMs + this.wireMs(to), () => this.write(chunk));
    }
  }
}
