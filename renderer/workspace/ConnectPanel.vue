<script setup lang="ts">
import { CircleAlert, Cpu, LoaderCircle, Usb } from '@lucide/vue';
import * as v from 'valibot';
import { onScopeDispose, ref, shallowRef } from 'vue';
import { messageOf } from '../../shared/base/errors';
import type { PortInfo } from '../../shared/link/status';
import { HOST_BAUD_RATES } from '../../shared/link/baud-rates';
import { api } from '../api';
import { useSetting } from '../stores/settings';
import { SIMULATOR_SOURCE, useSources } from '../stores/sources';

const SCAN_INTERVAL_MS = 2000;

const sources = useSources();
const ports = shallowRef<PortInfo[] | null>(null);
const scanProblem = ref<string | null>(null);
const problem = ref<string | null>(null);
const baud = ref<number | null>(null);
const lastAddress = useSetting('lastSource', v.string(), '');
const address = ref(lastAddress.value);

async function scan(): Promise<void> {
  try {
    const found = await api.call('ports/list', {});
    // A board on USB is the likely one, and a PC can list dozens of built-in ports.
    ports.value = found.sort((a, b) => Number(a.vendorId === null) - Number(b.vendorId === null));
    scanProblem.value = null;
  } catch (error) {
    scanProblem.value = messageOf(error);
  }
}

void scan();
const scanTimer = setInterval(() => void scan(), SCAN_INTERVAL_MS);
onScopeDispose(() => clearInterval(scanTimer));

function identityOf({ manufacturer, vendorId, productId, serialNumber }: PortInfo): string {
  const usb = vendorId === null ? null : `USB ${vendorId}:${productId ?? ''}`;
  return [manufacturer, usb, serialNumber].filter(Boolean).join(' · ') || 'No USB identity';
}

async function connect(source: string): Promise<void> {
  problem.value = null;
  const isSerial = !/^(sim|tcp|telnet):/i.test(source);
  try {
    await sources.open(source, isSerial ? (baud.value ?? undefined) : undefined);
  } catch (error) {
    problem.value = messageOf(error);
  }
}

function connectToAddress(): void {
  const source = address.value.trim();
  if (source === '') return;
  lastAddress.value = source;
  void connect(source);
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <h3 class="section-title grow">Serial ports</h3>
      <label class="check">
        <span class="muted">Baud rate</span>
        <select v-model="baud">
          <option :value="null">Detect</option>
          <option v-for="rate in HOST_BAUD_RATES" :key="rate" :value="rate">{{ rate }}</option>
        </select>
      </label>
    </div>
    <div v-if="ports?.length" class="ports">
      <button
        v-for="port in ports"
        :key="port.path"
        type="button"
        class="choice"
        @click="connect(port.path)"
      >
        <LoaderCircle v-if="sources.opening.has(port.path)" class="spin" />
        <Usb v-else />
        <span>
          <strong>{{ port.path }}</strong>
          <small>{{ identityOf(port) }}</small>
        </span>
      </button>
    </div>
    <p v-else class="no-ports muted">
      <template v-if="scanProblem !== null">{{ scanProblem }} Type the port’s name below.</template>
      <template v-else-if="ports === null">Looking for serial ports…</template>
      <template v-else>No serial port found. Plug the board in, and it appears here.</template>
    </p>

    <div class="row address">
      <label class="field grow">
        <span>Another port, or a network address</span>
        <input
          v-model="address"
          type="text"
          spellcheck="false"
          placeholder="COM3, /dev/ttyUSB0, tcp://host:port or sim:seed=2"
          title="A serial port, tcp://host:port, rfc2217://host:port, or sim: with its settings"
          @keydown.enter.prevent="connectToAddress"
        />
      </label>
      <button type="button" :disabled="address.trim() === ''" @click="connectToAddress">
        <LoaderCircle v-if="sources.opening.has(address.trim())" class="spin" /> Open
      </button>
    </div>
    <p v-if="problem !== null" class="banner error" role="alert"><CircleAlert /> {{ problem }}</p>

    <button type="button" class="choice" @click="connect(SIMULATOR_SOURCE)">
      <Cpu />
      <span>
        <strong>Simulated L50</strong>
        <small>Needs no hardware. Answers commands, and runs TTFF campaigns.</small>
      </span>
    </button>
  </div>
</template>

<style scoped>
.ports {
  display: grid;
  gap: 0.4rem;
  max-height: 15rem;
  overflow: auto;
}
.no-ports {
  padding: 1rem;
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius);
  text-align: center;
}
.address {
  align-items: end;
}
</style>
