import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { forbidCodeGeneration } from '../shared/base/generated-code';
import AppRoot from './AppRoot.vue';

// The content security policy allows no eval.
forbidCodeGeneration();

createApp(AppRoot).use(createPinia()).mount('#app');
