import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // ECharts writes its tooltips with style attributes.
  "style-src-attr 'unsafe-inline'",
  "font-src 'self'",
  "connect-src 'self'",
  // Map tiles come from whichever server the user names.
  "img-src 'self' data: blob: http: https:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** All that the build makes beside the page. No name of this shape can lead out of the folder. */
const ASSET_PATH = /^\/assets\/[\w-][\w.-]*$/;

export interface PageAnswer {
  status: number;
  headers: Record<string, string>;
  body: Buffer;
}

function answer(status: number, contentType: string, body: Buffer): PageAnswer {
  const headers = {
    'Content-Type': contentType,
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
    // Tile servers ask who calls, but must not see the token in the page's address.
    'Referrer-Policy': 'strict-origin',
    'Cache-Control': 'no-store',
  };
  return { status, headers, body };
}

export function textAnswer(status: number, text: string): PageAnswer {
  return answer(status, 'text/plain; charset=utf-8', Buffer.from(`${text}\n`));
}

/** The page or one of its assets, under the same policy in Electron and in a browser. */
export async function pageFile(folder: string, urlPath: string): Promise<PageAnswer> {
  const notFound = textAnswer(404, 'Not found.');
  if (urlPath !== '/' && !ASSET_PATH.test(urlPath)) return notFound;
  const path = join(folder, urlPath === '/' ? 'index.html' : urlPath);
  const body = await readFile(path).catch(() => null);
  if (body === null) return notFound;
  return answer(200, CONTENT_TYPES[extname(path)] ?? 'application/octet-stream', body);
}
