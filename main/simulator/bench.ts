import { Emitter } from '../../shared/base/emitter';
import type { SimulatedL50 } from './l50';
import type { SimulatorSettings } from './settings';

const powerOf = (db: number): number => 10 ** (db / 10);

/** What an attenuation costs in C/N0. Noise from an amplifier before it falls with the signal. */
function lossDb(attenuationDb: number, { leak, excessNoise }: SimulatorSettings): number {
  const pathDb = Math.min(attenuationDb, leak ?? Infinity);
  if (excessNoise === null) return pathDb;
  return pathDb + 10 * Math.log10((1 + powerOf(excessNoise - pathDb)) / (1 + powerOf(excessNoise)));
}

/** The power switch and the attenuator in front of the simulated receiver. Both act at once. */
export class SimulatedBench {
  /** Tells when the receiver really loses or gains its supply. */
  readonly onSupply = new Emitter<boolean>();
  isOn = true;
  attenuationDb = 0;
  /** How often the power was cut with no orderly shutdown, which can corrupt a real module. */
  abruptCutCount = 0;
  private isInUse = false;

  constructor(
    private readonly l50: SimulatedL50,
    private readonly settings: SimulatorSettings,
  ) {}

  get isPowered(): boolean {
    return this.isInUse && (this.isOn || this.settings.backFed);
  }

  /** The receiver runs only between `begin` and `end`, so that it leaves no timer behind. */
  begin(): void {
    if (this.isInUse) return;
    this.isInUse = true;
    if (this.isPowered) this.l50.powerOn();
  }

  end(): void {
    this.isInUse = false;
    this.l50.powerOff();
  }

  setPower(isOn: boolean): void {
    const { l50, settings } = this;
    if (isOn === this.isOn) return;
    this.isOn = isOn;
    if (!this.isInUse) return;
    if (settings.backFed) {
      // The dip in its supply wakes a receiver that was shut down.
      if (!l50.isRunning) l50.powerOn('hot');
      return;
    }
    if (isOn) {
      l50.powerOn(
        settings.needsOnOff || settings.powerUp === 'hibernating' ? 'hibernating' : 'hot',
      );
    } else {
      if (l50.isRunning) this.abruptCutCount++;
      l50.losePower();
    }
    this.onSupply.emit(isOn);
  }

  setAttenuationDb(attenuationDb: number): void {
    this.attenuationDb = attenuationDb;
    this.l50.setSignal(this.settings.signal - lossDb(attenuationDb, this.settings));
  }
}
