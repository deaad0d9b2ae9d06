<script setup lang="ts">
import { computed } from 'vue';
import { UNKNOWN } from '../../../shared/base/format';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import { MAIN_BAND, strongestByBand } from '../../../shared/epoch/signals';
import { inBandOrder, STATUS_NAMES, statusOf } from '../../history/satellites';
import { describeChannelState, formatStateCode, summariseChannelState } from './channel-state';
import { formatDegrees } from './marks';
import NoSatellites from './NoSatellites.vue';
import { useSatelliteView } from './satellite-view';

const { satellites, staleForMs } = useSatelliteView();
const hasChannels = computed(() => satellites.value.some(({ channel }) => channel !== null));
const rows = computed(() =>
  satellites.value
    .toSorted((a, b) => (a.channel ?? 0) - (b.channel ?? 0))
    .map((satellite) => ({ satellite, levels: strongestByBand(satellite) })),
);
const bands = computed(() =>
  [...new Set([MAIN_BAND, ...rows.value.flatMap(({ levels }) => [...levels.keys()])])].sort(
    inBandOrder,
  ),
);
</script>

<template>
  <NoSatellites v-if="satellites.length === 0" />
  <div v-else class="scroll" tabindex="0">
    <table class="table small" aria-label="Channels">
      <thead>
        <tr>
          <th v-if="hasChannels" class="number" title="Channel">Ch</th>
          <th>Satellite</th>
          <th>Status</th>
          <th v-for="band in bands" :key="band" class="number" :title="`C/N0 in ${band}, dB-Hz`">
            {{ bands.length === 1 ? 'C/N0, dB-Hz' : band === MAIN_BAND ? `C/N0 ${band}` : band }}
          </th>
          <th class="number" title="Elevation">Elev.</th>
          <th class="number" title="Azimuth">Azim.</th>
          <th v-if="hasChannels">State</th>
        </tr>
      </thead>
      <tbody :class="{ stale: staleForMs !== null }">
        <tr v-for="({ satellite, levels }, index) in rows" :key="index">
          <td v-if="hasChannels" class="number muted">{{ satellite.channel ?? UNKNOWN }}</td>
          <td class="name">
            <strong>{{ satelliteName(satellite) }}</strong>
            <span class="muted">{{ ` ${satellite.system}` }}</span>
          </td>
          <td
            :class="{
              'text-ok': satellite.used && staleForMs === null,
              muted: statusOf(satellite) === 'searching',
            }"
          >
            {{ STATUS_NAMES[statusOf(satellite)] }}
          </td>
          <td v-for="band in bands" :key="band" class="number">
            {{ levels.get(band)?.toFixed(1) ?? (band === MAIN_BAND ? UNKNOWN : '') }}
          </td>
          <td class="number">{{ formatDegrees(satellite.elevationDeg) }}</td>
          <td class="number">{{ formatDegrees(satellite.azimuthDeg) }}</td>
          <td
            v-if="satellite.channelState !== null"
            class="state"
            :title="describeChannelState(satellite.channelState)"
          >
            <code>{{ formatStateCode(satellite.channelState) }}</code>
            <span class="muted short">{{
              ` ${summariseChannelState(satellite.channelState)}`
            }}</span>
            <span class="muted full">{{ ` ${describeChannelState(satellite.channelState)}` }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.table :is(th, td) {
  padding: 0.12rem 0.45rem;
  vertical-align: baseline;
}
.name {
  white-space: nowrap;
}
.state {
  width: 100%;
  font-size: 0.85rem;
  line-height: 1.25;
}
.full {
  display: none;
}
@container (width > 76rem) {
  .full {
    display: inline;
  }
  .short {
    display: none;
  }
}
</style>
