import { tileLayer, type Map as LeafletMap } from 'leaflet';

const MAX_TILE_ZOOM = 19;
const MAX_ZOOM = 32;

/** The HTTP statuses with which tile servers turn a client away. */
const REFUSALS = [401, 402, 403, 418, 429, 451];

/** Adds tiles to the map, and reports why they are missing, or null. Returns their removal. */
export function addTiles(
  map: LeafletMap,
  address: string,
  report: (problem: string | null) => void,
): () => void {
  // A refusal often comes as a picture, which loads like any tile. Only its status tells, and a
  // browser gives that only for a cross-origin request.
  const layer = tileLayer(address, {
    maxNativeZoom: MAX_TILE_ZOOM,
    maxZoom: MAX_ZOOM,
    crossOrigin: true,
  });
  let hasAnswered = false;

  function readStatuses(entries: PerformanceEntryList): void {
    for (const entry of entries) {
      if (!(entry instanceof PerformanceResourceTiming) || !entry.responseStatus) continue;
      if (entry.initiatorType !== 'img' || entry.name.startsWith(location.origin)) continue;
      hasAnswered = true;
      if (!REFUSALS.includes(entry.responseStatus)) continue;
      // Asking on would only prolong the block.
      remove();
      report(
        `The tile server refuses FirstFix (HTTP ${entry.responseStatus}). Try later, or use another tile address.`,
      );
    }
  }
  const observer = new PerformanceObserver((list) => readStatuses(list.getEntries()));
  observer.observe({ type: 'resource' });

  function remove(): void {
    observer.disconnect();
    layer.remove().off();
  }

  layer
    .on('loading', () => report(null))
    .on('tileload', () => (hasAnswered = true))
    .on('tileerror', () => report('Tiles did not load: check the address and the network.'))
    .on('load', () => {
      readStatuses(observer.takeRecords());
      if (hasAnswered || layer.options.crossOrigin === false) return;
      // A lab's own server may allow no cross-origin request. Its tiles can still be shown.
      layer.options.crossOrigin = false;
      report(null);
      layer.redraw();
    })
    .addTo(map);
  return remove;
}
