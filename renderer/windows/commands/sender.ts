import { computed, type ComputedRef } from 'vue';
import { familyNamed } from '../../../shared/families/families';
import { commandTitle, effectOf } from '../../../shared/commands/raw';
import type { CommandRequest } from '../../../shared/ipc/contract';
import type { ReceiverView } from '../../../shared/ipc/views';
import { asFrame } from '../../../shared/protocol/framer';
import { PROTOCOL_NAMES, takesProtocol } from '../../../shared/protocol/port';
import { hasSucceeded } from '../../../shared/link/status';
import { api } from '../../api';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { useDialogs } from '../../stores/dialogs';
import { useNotices } from '../../stores/notices';

export interface Sender {
  /** Why nothing can be sent; null when commands can be. */
  obstacle: ComputedRef<string | null>;
  /** Reasons to think twice, a sentence each. */
  warningsFor(bytes: Uint8Array): string[];
  /** With `question`, only once the user has agreed to it. Tells whether it went well; the history has the outcome. */
  send(request: CommandRequest, question?: { title: string; message: string }): Promise<boolean>;
  /** For a request whose bytes are known: asks first if they erase, hibernate or overrun. */
  sendChecked(request: CommandRequest, bytes: Uint8Array): Promise<boolean>;
}

function obstacleOf(receiver: ReceiverView | null): string | null {
  if (receiver === null || receiver.link.state === 'closed') {
    return 'The link is closed. Connect again to send commands.';
  }
  if (receiver.reservedFor !== null) {
    return `The receiver is in use by ${receiver.reservedFor}. Stop that to send commands.`;
  }
  return receiver.replay !== null || !receiver.can.write
    ? 'This is a replay, so no receiver is there to command. Connect one, or the simulator, to send commands.'
    : null;
}

/** Sends to the receiver that the window follows. */
export function useSender(): Sender {
  const { receiver, topicArgs } = useWindowReceiver();
  const { state: counts } = useTopicState('receiver/counts', topicArgs);
  const dialogs = useDialogs();
  const notices = useNotices();
  const protocol = computed(() => receiver.value?.link.protocol ?? null);
  const family = computed(() => receiver.value?.link.family ?? null);
  const baud = computed(() => receiver.value?.link.baud ?? null);

  const overrunOf = (bytes: Uint8Array): string | null =>
    familyNamed(family.value).overrunWarning?.(bytes, counts.value ?? [], baud.value) ?? null;

  function warningsFor(bytes: Uint8Array): string[] {
    const kind = asFrame(bytes)?.kind;
    const mismatch =
      kind === undefined || protocol.value === null || takesProtocol(protocol.value, kind)
        ? null
        : `The receiver is speaking ${PROTOCOL_NAMES[protocol.value]}, and will ignore an ${PROTOCOL_NAMES[kind]} command. Switch its protocol first.`;
    return [mismatch, overrunOf(bytes)].filter((warning) => warning !== null);
  }

  const send: Sender['send'] = async (request, question) => {
    // Taken before asking: another receiver may come to the front meanwhile.
    const target = receiver.value;
    if (target === null) return false;
    if (question !== undefined) {
      const title = `Send ${question.title} to ${target.name}?`;
      const asked = { title, message: question.message, confirmLabel: 'Send', danger: true };
      if (!(await dialogs.confirm(asked))) return false;
    }
    const outcome = await notices.attempt(
      api.call('receiver/send', { receiverId: target.id, request }),
    );
    return outcome !== undefined && hasSucceeded(outcome);
  };

  function sendChecked(request: CommandRequest, bytes: Uint8Array): Promise<boolean> {
    const message = effectOf(bytes).askFirst ?? overrunOf(bytes);
    return send(request, message === null ? undefined : { title: commandTitle(bytes), message });
  }

  return { obstacle: computed(() => obstacleOf(receiver.value)), warningsFor, send, sendChecked };
}
