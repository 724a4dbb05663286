import { mount } from 'svelte';
import './app.css';
import { offline } from '../app/offline/offline.svelte';
import { interruptions } from '../app/importing/interruptions.svelte';
import { notices } from '../app/page/notices.svelte';
import App from './shell/App.svelte';
import { app } from '../app/site/app.svelte';
import { clearLeftovers } from '../app/storage/leftovers';

void app.start().then(clearLeftovers);
mount(App, { target: document.body });
void interruptions.start().catch(notices.fail);
void offline.start();
