<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { spreadPosition } from './draft';
import { usePlan } from './plan-store';
import PlanField from './PlanField.vue';

const { draft, problems } = storeToRefs(usePlan());
</script>

<template>
  <fieldset>
    <legend class="section-title">Between trials</legend>
    <div class="form-grid">
      <PlanField v-model="draft.delayMinS" path="delayMinS" label="Shortest delay (s)" />
      <PlanField v-model="draft.delayMaxS" path="delayMaxS" label="Longest delay (s)" />
      <PlanField v-model="draft.seed" path="seed" label="Seed of the delays" placeholder="random" />
      <PlanField v-model="draft.settleS" path="settleS" label="Settling time (s)" />
    </div>
    <p class="field-hint">
      A random delay of 0 to 30 s keeps the resets from locking to the 30 s navigation frame. Before
      any start but a cold or factory one, the receiver holds a fix for the settling time.
    </p>
  </fieldset>
  <fieldset>
    <legend class="section-title">Fix criteria</legend>
    <div class="form-grid">
      <label class="field">
        <span>Fix type</span>
        <select v-model="draft.fixType">
          <option value="3d">3D</option>
          <option value="2d">2D or 3D</option>
        </select>
      </label>
      <PlanField
        v-model="draft.minSatellites"
        path="fix.minSatellites"
        label="Min. satellites"
        placeholder="any"
      />
      <PlanField v-model="draft.maxHdop" path="fix.maxHdop" label="Max. HDOP" placeholder="any" />
      <label class="field">
        <span>Protocol</span>
        <select v-model="draft.protocol">
          <option :value="null">Do not change</option>
          <option value="nmea">NMEA</option>
          <option value="osp">OSP</option>
        </select>
      </label>
    </div>
    <div class="row wrap">
      <label class="check"
        ><input
          v-model="draft.validated"
          type="checkbox"
          :aria-invalid="problems.has('fix.validated')"
        />Only a fix that the receiver has validated (OSP)</label
      >
      <small class="field-error">{{ problems.get('fix.validated') }}</small>
    </div>
  </fieldset>
  <fieldset>
    <legend class="section-title">Position error</legend>
    <div class="form-grid">
      <label class="field">
        <span>Reference</span>
        <select v-model="draft.referenceKind">
          <option value="none">None</option>
          <option value="typed">Known position</option>
          <option value="averaged">Average of the fixes</option>
        </select>
      </label>
      <template v-if="draft.referenceKind === 'typed'">
        <PlanField
          v-model="draft.latitudeDeg"
          path="reference.latitudeDeg"
          placeholder="or a whole position"
          label="Latitude (°N)"
          @change="spreadPosition(draft)"
        />
        <PlanField
          v-model="draft.longitudeDeg"
          path="reference.longitudeDeg"
          label="Longitude (°E)"
        />
        <PlanField
          v-model="draft.altitudeMslM"
          path="reference.altitudeMslM"
          label="Altitude, MSL (m)"
          placeholder="unknown"
        />
      </template>
      <PlanField
        v-if="draft.referenceKind === 'averaged'"
        v-model="draft.averageReferenceS"
        path="averageReferenceS"
        label="Average for (s)"
      />
      <PlanField
        v-if="draft.referenceKind !== 'none' || problems.has('fix.maxErrorM')"
        v-model="draft.maxErrorM"
        path="fix.maxErrorM"
        label="Max. horizontal error (m)"
        placeholder="any"
      />
    </div>
    <div class="row wrap">
      <label class="check"
        ><input v-model="draft.aiding" type="checkbox" :aria-invalid="problems.has('aiding')" />Give
        warm starts the reference position and the time</label
      >
      <small class="field-error">{{ problems.get('aiding') }}</small>
    </div>
  </fieldset>
</template>
