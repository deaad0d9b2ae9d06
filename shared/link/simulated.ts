/** How the simulator's version text begins. Over a port or TCP, nothing else gives it away. */
export const SIMULATOR_NAME = 'Simulated L50 (FirstFix)';

export function isSimulatorFirmware(firmware: string | null): boolean {
  return firmware?.startsWith(SIMULATOR_NAME) === true;
}
