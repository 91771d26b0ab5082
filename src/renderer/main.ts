import './no-eval';
import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { listenToMain } from './shell/menu-actions';
import { session } from './shell/session.svelte';
import { attempt } from './state/action.svelte';
import { settings } from './state/settings.svelte';

listenToMain();
// A chart measures its labels once, so the font must be there first. The sample pulls in the Greek letters too.
await Promise.all([attempt(() => settings.load()), document.fonts.load("12px 'Inter Variable'", 'aδ')]);
mount(App, { target: document.body });
await attempt(() => session.start());
