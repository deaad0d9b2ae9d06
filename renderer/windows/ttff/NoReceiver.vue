<script setup lang="ts">
import { useNotices } from '../../stores/notices';
import { SIMULATOR_SOURCE, useSources } from '../../stores/sources';
import { runAction } from '../../workspace/actions';

const sources = useSources();
const notices = useNotices();
</script>

<template>
  <div class="row wrap">
    <span>No receiver is connected.</span>
    <button type="button" @click="runAction('connect')">Connect…</button>
    <button type="button" @click="notices.attempt(sources.open(SIMULATOR_SOURCE))">
      Use the simulator
    </button>
  </div>
</template>
