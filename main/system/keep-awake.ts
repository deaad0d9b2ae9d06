import { spawn } from 'node:child_process';

// Each helper holds the machine awake until its input closes, so it also ends if we are killed.

/** ES_CONTINUOUS | ES_SYSTEM_REQUIRED */
const WINDOWS_SCRIPT =
  `$k = Add-Type -Name Power -PassThru -MemberDefinition '[DllImport("kernel32.dll")] ` +
  `public static extern uint SetThreadExecutionState(uint flags);'; ` +
  `[void]$k::SetThreadExecutionState(2147483649); [void][Console]::In.ReadToEnd()`;

const HELPERS: Partial<Record<NodeJS.Platform, readonly [string, ...string[]]>> = {
  linux: ['systemd-inhibit', '--what=sleep:idle', '--who=FirstFix', '--why=Measuring', 'cat'],
  darwin: ['caffeinate', '-i', 'cat'],
  win32: ['powershell.exe', '-NoProfile', '-NonInteractive', '-Command', WINDOWS_SCRIPT],
};

/** Needs no Electron. Call the result to let the machine sleep again. Without the helper, it does nothing. */
export function keepAwake(): () => void {
  const [program, ...args] = HELPERS[process.platform] ?? [];
  if (program === undefined) return () => undefined;
  const helper = spawn(program, args, { stdio: ['pipe', 'ignore', 'ignore'], windowsHide: true });
  helper.on('error', () => undefined).unref();
  helper.stdin.on('error', () => undefined);
  return () => void helper.stdin.destroy();
}
