<script setup lang="ts">
import { map as createMap, type Map as LeafletMap } from 'leaflet';
import 'leaflet/dist/leaflet.css';
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue';
import type { LatLon } from '../../../shared/gnss/geodesy';
import type { PlotBox } from '../../plots/plot';
import { creditOf } from './tile-address';
import { addTiles } from './tile-layer';

/** Tiles under a plot. The plot owns the view, and takes all input. */
const props = defineProps<{ address: string; box: PlotBox; centre: LatLon; zoom: number }>();

const element = useTemplateRef('tiles');
const problem = ref<string | null>(null);
let map: LeafletMap | null = null;
let removeTiles: (() => void) | null = null;

const place = computed(() => {
  const { left, top, width, height } = props.box;
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
});

function showView(): void {
  const { latitudeDeg, longitudeDeg } = props.centre;
  map?.invalidateSize({ pan: false });
  map?.setView([latitudeDeg, longitudeDeg], props.zoom, { animate: false });
}

onMounted(() => {
  if (element.value === null) return;
  map = createMap(element.value, {
    attributionControl: false,
    zoomControl: false,
    keyboard: false,
    fadeAnimation: false,
    trackResize: false,
    zoomSnap: 0,
  });
  showView();
  removeTiles = addTiles(map, props.address, (text) => (problem.value = text));
});
// By value: setting the same view again would reload the tiles.
watch(() => JSON.stringify([props.box, props.centre, props.zoom]), showView, { flush: 'post' });
onBeforeUnmount(() => {
  removeTiles?.();
  map?.remove();
});
</script>

<template>
  <div class="street-map" :style="place">
    <div ref="tiles" class="tiles" aria-hidden="true" />
    <p v-if="problem" class="problem badge warning" role="alert">{{ problem }}</p>
    <p class="credit muted">{{ creditOf(address) }}</p>
  </div>
</template>

<style scoped>
.street-map {
  position: absolute;
  pointer-events: none;
}
.tiles {
  height: 100%;
  background: none;
  opacity: 0.8;
  isolation: isolate;
}
[data-theme='dark'] .tiles {
  filter: invert(1) hue-rotate(180deg) saturate(0.5);
}
p {
  position: absolute;
  z-index: 1;
  right: 0;
  white-space: normal;
}
.problem {
  top: 0;
}
.credit {
  bottom: 0;
  padding: 0 0.3rem;
  background: var(--surface);
  font-size: 0.8rem;
}
</style>
