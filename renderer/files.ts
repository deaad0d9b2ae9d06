import { api, bridge } from './api';
import { useDialogs } from './stores/dialogs';
import { useNotices } from './stores/notices';
import { useUploads } from './stores/uploads';

/** A path at which main can read a dropped or picked file; null when the user cancels. */
export async function pathOfFile(file: File): Promise<string | null> {
  const path = bridge?.pathOfFile(file) ?? '';
  return path === '' ? useUploads().upload(file) : path;
}

function pickFile(): Promise<File | null> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    input.addEventListener('change', () => resolve(input.files?.[0] ?? null));
    input.addEventListener('cancel', () => resolve(null));
    input.click();
  });
}

/** A path for main to read; null when the user cancels. */
export async function chooseFileToOpen(title: string): Promise<string | null> {
  if (bridge !== null) return api.call('app/chooseFileToOpen', { title });
  const file = await pickFile();
  return file === null ? null : pathOfFile(file);
}

/** Any name, made fit for every file system. */
export function safeFileName(name: string): string {
  return name
    .replace(/[^\p{L}\p{N}._-]+/gu, '-')
    .replace(/^[-.]+/, '')
    .slice(-150);
}

/** A path for main to write; null when the user cancels. */
export async function chooseFileToSave(name: string): Promise<string | null> {
  const suggestedName = safeFileName(name);
  if (bridge !== null) return api.call('app/chooseFileToSave', { suggestedName });
  return useDialogs().ask(
    {
      title: 'Save as',
      message:
        'The file is written on the computer that runs FirstFix, and replaces any file at that path. ' +
        'A bare name goes in the folder where FirstFix was started.',
      confirmLabel: 'Save',
    },
    { label: 'File path', initial: suggestedName },
  );
}

/** Asks where to save, has `write` do it, and shows how that went as a notice. */
export async function saveAs(name: string, write: (path: string) => Promise<null>): Promise<void> {
  const notices = useNotices();
  const path = await notices.attempt(chooseFileToSave(name));
  if (typeof path !== 'string') return;
  if ((await notices.attempt(write(path))) !== undefined) notices.info(`Saved ${path}`);
}
