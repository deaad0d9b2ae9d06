<template>
  <span class="badge simulated" title="From the simulated receiver, not from hardware">
    SIMULATED
  </span>
</template>
