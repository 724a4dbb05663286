import { mount } from 'svelte';
import './app.css';
import { offline } from './offline/offline.svelte';
import App from './shell/App.svelte';
import { app } from './state/app.svelte';
import { clearLeftovers } from './storage/leftovers';

mount(App, { target: document.body });
void app.start().then(clearLeftovers);
void offline.start();
