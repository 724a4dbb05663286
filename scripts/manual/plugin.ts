/** Gives the app `virtual:manual`: the pages of docs/ as HTML, so that no Markdown reader is in the bundle. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { href } from '../../src/app/page/href.ts';
import { contents } from './contents.ts';
import { render, type Targets } from './markdown.ts';

const NAME = 'virtual:manual';

/** A file's address is known only to the bundler, so the HTML holds its number in `files` until the module loads. */
function targetsOf(id: string, files: string[]): Targets {
  const addressOf = (name: string): string => `{{file ${files.push(normalizePath(resolve('docs', name))) - 1}}}`;
  return {
    link(target): Record<string, string> | undefined {
      const [path, at] = target.split('#');
      if (/^https?:/.test(path)) return { href: target, target: '_blank', rel: 'noreferrer' };
      if (path === '../README.md') return { href: href('manual') };
      // The app does not carry the rest of the project.
      if (path.startsWith('../')) return undefined;
      if (path === '' || path.endsWith('.md')) return { href: href('manual', { page: path.slice(0, -3) || id, at }) };
      return { href: addressOf(path), download: path };
    },
    picture(target) {
      // With its size known, a picture that loads late does not push a heading out of view. A PNG has it at byte 16.
      const png = readFileSync(resolve('docs', target));
      return { src: addressOf(target), width: `${png.readUInt32BE(16)}`, height: `${png.readUInt32BE(20)}` };
    },
  };
}

export const manual = (): Plugin => ({
  name: 'manual',
  resolveId: { filter: { id: new RegExp(`^${NAME}$`) }, handler: () => `\0${NAME}` },
  load: {
    filter: { id: new RegExp(`${NAME}$`) },
    handler() {
      const files: string[] = [];
      this.addWatchFile(resolve('README.md'));
      const parts = contents().map(({ title, pages }) => ({
        title,
        pages: pages.map((page) => {
          const path = resolve('docs', `${page.id}.md`);
          this.addWatchFile(path);
          return { ...page, ...render(readFileSync(path, 'utf8'), targetsOf(page.id, files)) };
        }),
      }));
      return [
        ...files.map((path, i) => `import file${i} from ${JSON.stringify(`${path}?url`)};`),
        `export default ${JSON.stringify(parts).replace(/\{\{file (\d+)\}\}/g, '" + file$1 + "')};`,
      ].join('\n');
    },
  },
});
