import { app, type Session, type WebContents } from 'electron';
import { ORIGIN } from './protocol';

const LOCAL_PREFIXES = [`${ORIGIN}/`, `blob:${ORIGIN}/`, 'data:', 'devtools://'];

/** Keeps every session off the network and every page where it is. Call it before the app is ready. */
export function lockDown(): void {
  // A second line of defence, for traffic that no request filter sees: no name or address resolves.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('disable-background-networking');
  app.commandLine.appendSwitch('disable-component-update');
  app.on('session-created', lockSession);
  app.on('web-contents-created', (_event, contents) => lockPage(contents));
}

function lockSession(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix)) });
  });
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  session.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  session.on('will-download', (event) => event.preventDefault());
  // `spellcheck: false` alone does not stop dictionaries being downloaded.
  session.setSpellCheckerLanguages([]);
}

function lockPage(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}
