import { SIMULATOR_NAME } from '../../../../shared/link/simulated';
import type { SimulatorSettings } from '../../settings';

export function versionText({ firmware }: SimulatorSettings): string {
  return `${SIMULATOR_NAME} like GSD4e_${firmware}`;
}
