import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { protocol } from 'electron';
import { builtFile } from '../built-file';

const SCHEME = 'spx';
export const ORIGIN = `${SCHEME}://app`;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Svelte writes computed sizes and colours as style attributes.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Call it before the app is ready. */
export function declareProtocol(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

/** Serves the built page and nothing else, so that the page has no file:// powers. */
export function serveProtocol(): void {
  const root = builtFile('renderer');
  protocol.handle(SCHEME, async ({ url }) => {
    const file = join(root, decodeURIComponent(new URL(url).pathname));
    const isOurs = url.startsWith(`${ORIGIN}/`) && file.startsWith(root + sep);
    const content = isOurs ? await readFile(file).catch(() => null) : null;
    if (!content) return new Response(null, { status: 404 });
    return new Response(content, {
      headers: {
        'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
        'Content-Security-Policy': CONTENT_SECURITY_POLICY,
        'X-Content-Type-Options': 'nosniff',
      },
    });
  });
}
