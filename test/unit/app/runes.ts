import { vi } from 'vitest';

// Unit tests run without Svelte's compiler. With nothing to draw, state can be a plain value.
const plain = (value) => value;
vi.stubGlobal('$state', Object.assign(plain, { raw: plain }));
vi.stubGlobal('$derived', plain);
vi.stubGlobal('navigator', {});
