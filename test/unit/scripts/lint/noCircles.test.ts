import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import { noCircles } from '../../../../scripts/lint/noCircles';

/** Lints `a.js` among the other files. */
function messagesFor(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'stillpoint-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const config = { plugins: { own: { rules: { noCircles } } }, rules: { 'own/noCircles': 'error' } };
  return new Linter({ cwd }).verify(files['a.js'], config, join(cwd, 'a.js')).map(({ message }) => message);
}

test('a circle is found through a component, a type and a late import', () => {
  const files = {
    'a.js': "import './B.svelte';",
    'B.svelte': `<script lang="ts">\n  import type { C } from './c';\n</script>\n<p>It's here.</p>`,
    'c.ts': "export const load = () => import('./a.js');",
  };
  expect(messagesFor(files)).toEqual(['This import leads back here: B.svelte → c.ts → a.js.']);
});

test('two ways to one file are no circle', () => {
  expect(messagesFor({ 'a.js': "import './b'; import './c';", 'b.ts': "import './c';", 'c.ts': '' })).toEqual([]);
});
