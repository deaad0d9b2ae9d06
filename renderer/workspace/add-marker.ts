import { formatElapsed } from '../../shared/base/format';
import { api } from '../api';
import { useDialogs } from '../stores/dialogs';

/** The marker is stored first, so that it has the time of the key and not that of the typing. */
export async function addMarker(receiverId: number): Promise<void> {
  const { atMs, text } = await api.call('receiver/addMarker', { receiverId });
  const note = await useDialogs().ask(
    {
      title: 'Marker',
      message: `The marker is in the log, ${formatElapsed(atMs)} from the start. It stays there with or without a note.`,
      confirmLabel: 'Save note',
    },
    { label: 'Note', initial: text },
  );
  if (note !== null) await api.call('receiver/noteMarker', { receiverId, atMs, text: note });
}
