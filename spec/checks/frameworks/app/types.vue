<!-- Only compiled: what a template has to accept of the toggle, and what it has to refuse. -->
<script setup lang="ts">
import { ref } from 'vue';
import { settings } from './view-model';

const isOn = ref(false);
</script>

<template>
  <intent-toggle v-model="isOn" type="checkbox" class="row" label-position="start" hide-label>
    Email <span slot="description">Daily</span>
  </intent-toggle>
  <intent-toggle
    id="email"
    :binding="settings.field('email')"
    :disabled="isOn"
    @change="(event) => event.target"
    @beforechange="(event) => event.detail.checked"
  />
  <!-- @vue-expect-error a field of text -->
  <intent-toggle :binding="settings.field('name')" />
  <!-- @vue-expect-error no such position -->
  <intent-toggle label-position="top" />
</template>
