import { mount } from 'svelte';
import './app.css';
import App from './shell/App.svelte';
import { app } from './state/app.svelte';

mount(App, { target: document.body });
void app.start();
