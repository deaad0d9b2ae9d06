<script setup lang="ts">
import { CircleAlert, LoaderCircle } from '@lucide/vue';
import { shallowRef } from 'vue';
import { api } from '../../api';
import ModalDialog from '../../components/ModalDialog.vue';
import { useWindowReceiver } from '../../composables/window-receiver';
import { chooseFileToOpen, chooseFileToSave } from '../../files';
import { useDialogs } from '../../stores/dialogs';
import { useNotices } from '../../stores/notices';

interface Report {
  lines: string[];
  isWhole?: boolean;
}

const { receiver } = useWindowReceiver();
const notices = useNotices();
const running = shallowRef<'save' | 'restore' | null>(null);
const report = shallowRef<(Report & { title: string }) | null>(null);

async function follow(
  action: 'save' | 'restore',
  title: string,
  work: Promise<Report>,
): Promise<void> {
  running.value = action;
  const result = await work.finally(() => (running.value = null));
  report.value = { ...result, title };
}

const BY_WAY_OF_OSP =
  'Orbits need OSP. FirstFix notes the sentence rates, switches to OSP and switches back, which restarts the receiver and takes about 20 s.';

async function save(): Promise<void> {
  const target = receiver.value;
  if (target === null) return;
  const question = { title: 'Save orbits?', message: BY_WAY_OF_OSP, confirmLabel: 'Continue' };
  if (target.link.protocol !== 'osp' && !(await useDialogs().confirm(question))) return;
  const path = await chooseFileToSave('orbits.json');
  if (path === null) return;
  await follow('save', 'Orbits saved', api.call('orbits/save', { receiverId: target.id, path }));
}

async function restore(): Promise<void> {
  const target = receiver.value;
  const path = target && (await chooseFileToOpen('Restore orbits'));
  if (target === null || path === null) return;
  const isConfirmed = await useDialogs().confirm({
    title: `Restore orbits to ${target.name}?`,
    message: `This replaces the almanac. If the file has fresh ephemerides, a warm start first erases the receiver’s own. ${target.link.protocol === 'osp' ? '' : BY_WAY_OF_OSP}`,
    confirmLabel: 'Restore',
    danger: true,
  });
  if (!isConfirmed) return;
  const work = api.call('orbits/restore', { receiverId: target.id, path });
  await follow('restore', 'What the receiver took', work);
}
</script>

<template>
  <button title="Write the almanac and ephemerides to a file" @click="notices.attempt(save())">
    <LoaderCircle v-if="running === 'save'" class="spin" /> Save orbits…
  </button>
  <button title="Send a saved almanac and ephemerides" @click="notices.attempt(restore())">
    <LoaderCircle v-if="running === 'restore'" class="spin" /> Restore orbits…
  </button>
  <!-- Out of the toolbar, which is disabled while the receiver is busy or gone. -->
  <Teleport v-if="report !== null" to="body">
    <ModalDialog :title="report.title" @close="report = null" @submit="report = null">
      <p v-if="report.isWhole === false" class="banner error" role="alert">
        <CircleAlert /> Not all that was sent is confirmed.
      </p>
      <p v-for="line in report.lines" :key="line">{{ line }}</p>
      <template #actions><button class="primary" autofocus>Close</button></template>
    </ModalDialog>
  </Teleport>
</template>
