import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { _electron, chromium, type BrowserContext, type Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { scratchFolder, startCli } from './cli';
import { canDisplay, openDisplay } from './display';
import { findProgram, lacks, ROOT } from './needs';
import { statusBar } from './windows';

// Each of these starts the built app for one test, and ends it with the test. The test fails on
// any console error, uncaught exception or content-security violation, in any window or in main.

export interface AppOptions {
  /** As on the command line. */
  source?: string;
  args?: string[];
  /** The data folder. Pass an earlier app's to see what it remembers. */
  home?: string;
  size?: { width: number; height: number };
  colorScheme?: 'light' | 'dark';
  /** Console errors that the test provokes on purpose. */
  expectedErrors?: RegExp;
}

const LAPTOP_SCREEN = { width: 1366, height: 768 };
const ACTION_TIMEOUT_MS = 45_000;
const LAUNCH_TIMEOUT_MS = 90_000;

/** Looked for by hand, because loading the `electron` module would start a download. */
export function electronFolder() {
  const folder =
    process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(ROOT, 'node_modules/electron/dist');
  return existsSync(join(folder, 'version')) ? folder : undefined;
}

const findBrowser = () => findProgram('chromium', 'chromium-browser', 'google-chrome');

export const lacksElectron = () =>
  lacks("Electron's binary", electronFolder()) || lacks('a display or Xvfb', canDisplay());
export const lacksBrowser = () => lacks('chromium', findBrowser());

export const SANDBOX_SWITCHES = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** Chromium reports a content-security violation as a console error. */
export function failOnErrors(context: BrowserContext, home: string, expected?: RegExp) {
  const errors: string[] = [];
  context.setDefaultTimeout(ACTION_TIMEOUT_MS);
  context.on('weberror', (event) => errors.push(event.error().stack ?? String(event.error())));
  context.on('console', (message) => {
    if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
  });
  onTestFinished(() => {
    const path = join(home, 'diagnostic.log');
    const log = existsSync(path) ? readFileSync(path, 'utf8') : '';
    errors.push(...(log.match(/Uncaught: .*(\n {4}.*)*/g) ?? []));
    expect(errors.filter((error) => !expected?.test(error))).toEqual([]);
  });
}

let lastCallId = 0;

/** Makes a call of the contract from an Electron page, without its controls. */
export function callMain(page: Page, name: string, args: object) {
  return page.evaluate(
    (call) =>
      new Promise((resolve, reject) => {
        window.firstfix.onMessage((json) => {
          const { id, type, value, message } = JSON.parse(json);
          if (id === call.id && type === 'result') resolve(value);
          else if (id === call.id) reject(new Error(message));
        });
        window.firstfix.send(JSON.stringify(call));
      }),
    // Negative, so that the page's own client takes no notice of the answer.
    { type: 'call', id: --lastCallId, name, args },
  );
}

/** Looks into the database from outside the app. */
export function rowsIn(databasePath: string, query: string) {
  const database = new Database(databasePath, { readonly: true });
  try {
    return database.prepare(query).all();
  } finally {
    database.close();
  }
}

const argumentsOf = ({ args = [], source }: AppOptions) => (source ? [...args, source] : args);

export async function launchElectron(options: AppOptions = {}) {
  const { home = scratchFolder(), size = LAPTOP_SCREEN, colorScheme = 'light' } = options;
  const display = await openDisplay();
  onTestFinished(display.close);
  const env = { ...process.env, ...display.env, FIRSTFIX_HOME: home };
  const args = [ROOT, ...SANDBOX_SWITCHES, ...argumentsOf(options)];
  const electron = await _electron.launch({ args, env, colorScheme, timeout: LAUNCH_TIMEOUT_MS });
  const child = electron.process();
  const exited = new Promise((resolve) => child.on('exit', resolve));
  /** Ends the app cleanly, without the question that running work would raise. */
  const close = async () => {
    await electron.evaluate(() => void process.emit('SIGTERM')).catch(() => undefined);
    await electron.close().catch(() => undefined);
    await exited;
  };
  onTestFinished(close);
  failOnErrors(electron.context(), home, options.expectedErrors);

  // Not the first window, which may be a pop-out that the app has opened again.
  const workspace = () => electron.windows().find((each) => each.url() === 'firstfix://app/');
  await expect.poll(workspace, { timeout: LAUNCH_TIMEOUT_MS }).toBeDefined();
  const page = workspace();
  await page.waitForLoadState();
  if (!options.home || options.size) {
    const window = await electron.browserWindow(page);
    await window.evaluate((self, { width, height }) => self.setContentSize(width, height), size);
    await expect.poll(() => page.evaluate(() => innerWidth)).toBe(size.width);
  }
  // Until then, a key or a drop would find no listener.
  await statusBar(page).waitFor();

  return {
    page,
    context: electron.context(),
    home,
    databasePath: join(home, 'firstfix.db'),
    close,
    electron,
    exited,
    env,
    /** Clicks the native menu's item for a MenuAction. */
    menu: (id: string) =>
      electron.evaluate(
        ({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(),
        id,
      ),
    /** From now on, the native open and save dialogs answer with this path. */
    chooseFile: (path: string) =>
      electron.evaluate(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
      }, path),
    /** The bytes of the download that `trigger` starts, such as a chart's PNG. */
    async download(trigger: () => Promise<unknown>) {
      const path = join(scratchFolder(), 'download');
      const saving = await electron.evaluateHandle(({ session }, path) => {
        const done = new Promise((resolve) =>
          session.defaultSession.once('will-download', (_event, item) => {
            item.setSavePath(path);
            item.once('done', resolve);
          }),
        );
        return { done };
      }, path);
      await trigger();
      await saving.evaluate(({ done }) => done.then(() => undefined));
      return readFileSync(path);
    },
  };
}

/** The address that a started `firstfix serve` prints. */
export async function addressFrom({
  child,
  output,
}: Pick<ReturnType<typeof startCli>, 'child' | 'output'>) {
  await expect.poll(() => output.stdout.endsWith('\n') || child.exitCode !== null).toBe(true);
  expect(output.stdout, output.stderr).toMatch(/^http:\S+\n$/);
  return output.stdout.trim();
}

export async function launchBrowser(options: AppOptions = {}) {
  const { home = scratchFolder(), size = LAPTOP_SCREEN, colorScheme = 'light' } = options;
  const server = startCli(['serve', ...argumentsOf(options)], { env: { FIRSTFIX_HOME: home } });
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    // Keeps Chromium from calling its makers: no name but this machine's resolves.
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost'],
  });
  const close = async () => {
    await browser.close();
    await server.stop();
  };
  onTestFinished(close);
  const context = await browser.newContext({ viewport: size, colorScheme });
  failOnErrors(context, home, options.expectedErrors);
  const address = await addressFrom(server);
  const page: Page = await context.newPage();
  await page.goto(address);
  await statusBar(page).waitFor();

  return {
    page,
    context,
    home,
    databasePath: join(home, 'firstfix.db'),
    close,
    server,
    address,
    /** The bytes of the download that `trigger` starts, such as a chart's PNG. */
    async download(trigger: () => Promise<unknown>) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()]);
      return readFileSync(await download.path());
    },
  };
}
