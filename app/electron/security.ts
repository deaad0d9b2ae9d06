import { app, protocol, session, type IpcMainEvent } from 'electron';
import { PAGE_FOLDER } from '../layout';
import { pageFile } from '../page-files';

const SCHEME = 'firstfix';
export const PAGE_URL = `${SCHEME}://app/`;

const isOurPage = (url: string): boolean => url.split('#')[0] === PAGE_URL;

export function isFromOurPage({ sender, senderFrame }: IpcMainEvent): boolean {
  return senderFrame === sender.mainFrame && isOurPage(senderFrame.url);
}

/** Must run before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => {
      if (!isOurPage(event.url)) event.preventDefault();
    });
  });
  // The spelling checker would fetch its dictionaries from the Internet.
  app.on('session-created', (created) => {
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
}

/** Serves the page, which may copy to the clipboard and save what it drew, and nothing more. */
export function servePages(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = await pageFile(PAGE_FOLDER, new URL(url).pathname);
    return new Response(new Uint8Array(body), init);
  });
  const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission) => isGranted(permission));
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isGranted(permission)),
  );
  defaultSession.on('will-download', (event, item) => {
    if (!/^(blob|data):/.test(item.getURL())) event.preventDefault();
  });
}
