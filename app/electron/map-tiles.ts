import { session } from 'electron';
import { VERSION } from '../../shared/base/version';

// Map tiles are all that a page fetches from the network.
const NETWORK = { urls: ['http://*/*', 'https://*/*'] };

/**
 * OpenStreetMap's tile policy wants an app to name itself, not to pose as a browser, and its
 * servers block requests without a Referer. Chromium sends none from a firstfix:// page.
 */
const IDENTITY = { 'User-Agent': `FirstFix/${VERSION}`, Referer: 'http://firstfix.localhost/' };

const READABLE = 'access-control-allow-origin';

/** Names the app to tile servers, and lets the page see when one refuses. */
export function identifyToTileServers(): void {
  const { webRequest } = session.defaultSession;
  webRequest.onBeforeSendHeaders(NETWORK, ({ requestHeaders }, proceed) =>
    proceed({ requestHeaders: { ...requestHeaders, ...IDENTITY } }),
  );
  webRequest.onHeadersReceived(NETWORK, ({ responseHeaders = {}, statusLine }, proceed) => {
    const headers = Object.fromEntries(
      Object.entries(responseHeaders).map(([name, values]) => [name.toLowerCase(), values]),
    );
    proceed({
      // Without this header, a page may show a picture but not read its status.
      responseHeaders: { ...headers, [READABLE]: '*' },
      // OpenStreetMap may send its "Access blocked" picture as a success, marked only by this.
      statusLine: 'x-blocked' in headers ? 'HTTP/1.1 403 Forbidden' : statusLine,
    });
  });
}
