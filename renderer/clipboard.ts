import { useNotices } from './stores/notices';

/** `what` completes "Copied …". */
export function copyText(text: string, what: string): void {
  const notices = useNotices();
  navigator.clipboard.writeText(text).then(() => notices.info(`Copied ${what}.`), notices.error);
}
