import { defineStore } from 'pinia';
import { ref } from 'vue';
import { wiringSchema, type InstrumentKind, type Wiring } from '../../../shared/ipc/bench-contract';
import type { Plan, TrialKind } from '../../../shared/ttff/plan';
import { useReceivers } from '../../stores/receivers';
import { useSetting } from '../../stores/settings';

const NO_WIRING: Wiring = { power: '', attenuator: '', onOff: null };

export function instrumentsFor(plan: Pick<Plan, 'starts' | 'attenuationDb'>): InstrumentKind[] {
  const has = (kind: TrialKind): boolean => plan.starts.some(({ start }) => start === kind);
  return [
    ...(has('power') ? (['power'] as const) : []),
    ...(has('reacquire') || plan.attenuationDb !== null ? (['attenuator'] as const) : []),
  ];
}

/** The instruments that the user has named. Only a button that shows them contacts them. */
export const useInstruments = defineStore('instruments', () => {
  const receivers = useReceivers();
  const remembered = useSetting('benchWiring', wiringSchema, NO_WIRING);
  const typed = ref({ ...remembered.value });
  /** A test has the receiver to itself, so nothing else may start until it ends. */
  const testedKind = ref<InstrumentKind | null>(null);

  /** The simulator has its own instruments, and real ones would not reach it. */
  function areBuiltIn(receiverIds: readonly number[]): boolean {
    const isSimulator = (id: number): boolean => receivers.find(id)?.sourceKind === 'simulator';
    return receiverIds.length > 0 && receiverIds.every(isSimulator);
  }

  /** The wiring for a call that needs these kinds. It is remembered, without its password. */
  function take(kinds: readonly InstrumentKind[], isBuiltIn: boolean): Wiring {
    if (isBuiltIn || kinds.length === 0) return NO_WIRING;
    const { power, attenuator, onOff } = typed.value;
    remembered.value = {
      power,
      onOff,
      attenuator: attenuator.replace(/,\s*password=.*?(?=,\s*[a-z]+=|$)/is, ''),
    };
    return {
      ...NO_WIRING,
      ...(kinds.includes('power') && { power, onOff }),
      ...(kinds.includes('attenuator') && { attenuator }),
    };
  }

  return { typed, testedKind, areBuiltIn, take };
});
