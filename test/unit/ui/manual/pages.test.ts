import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { contents } from '../../../../scripts/manual/contents';
import { render } from '../../../../scripts/manual/markdown';
import { VIEWS } from '../../../../src/ui/shell/views';

const AS_WRITTEN = { link: (href) => ({ href }), picture: (src) => ({ src }) };

const docs = readdirSync('docs').map((name) => `docs/${name}`);
const pages = new Map(
  ['README.md', ...docs.filter((path) => path.endsWith('.md'))].map((path) => {
    const { html, headings } = render(readFileSync(path, 'utf8'), AS_WRITTEN);
    const links = [...html.matchAll(/<(?:a href|img src)="(?!https?:)([^"#]*)#?([^"]*)"/g)].map(([, file, anchor]) => ({
      file: file ? posix.join(posix.dirname(path), file) : path,
      anchor,
    }));
    return [path, { links, anchors: headings.map(({ anchor }) => anchor) }];
  }),
);
const links = [...pages].flatMap(([from, { links }]) => links.map((link) => ({ from, ...link })));
const listed = contents().flatMap(({ pages }) => pages.map(({ id }) => id));

describe('the README and docs', () => {
  test('every link and picture leads to a file, and to a heading in it', () => {
    expect(links.length).toBeGreaterThan(100);
    const broken = links.filter(
      ({ file, anchor }) => !existsSync(file) || (anchor && !pages.get(file)?.anchors.includes(anchor)),
    );
    expect(broken).toEqual([]);
  });

  test('the README lists every page once, and no other file of docs is unused', () => {
    expect(['README.md', ...listed.map((id) => `docs/${id}.md`)].sort()).toEqual([...pages.keys()].sort());
    expect(docs.filter((path) => !links.some(({ file }) => file === path))).toEqual([]);
  });

  test('every view has its page', () => {
    expect(VIEWS.filter(({ help }) => !listed.includes(help))).toEqual([]);
  });
});

describe('Markdown as HTML', () => {
  test('headings are named as GitHub names them', () => {
    const { headings } = render("## 4. Watch `it`\n## The webhook's JSON\n## Limits\n## Limits", AS_WRITTEN);
    expect(headings.map(({ anchor }) => anchor)).toEqual(['4-watch-it', 'the-webhooks-json', 'limits', 'limits-1']);
  });

  test('HTML and bare addresses stay text', () => {
    const { html } = render('A <site> at https://server/topic\n\n```\n<main>\n```', AS_WRITTEN);
    expect(html).not.toMatch(/<(site|main|a)\b/);
    expect(html).toContain('&#60;site&#62; at https://server/topic');
  });

  test('a table too wide for a phone is marked, and its cells carry their column’s name', () => {
    const table = (cell) => render(`| A | "B" |\n| - | - |\n| 1 | ${cell} |`, AS_WRITTEN).html;
    expect(table('2')).toContain('<table>');
    expect(table('word '.repeat(12))).toMatch(/<table class="wide">.*<td data-label="&#34;B&#34;">word/);
  });
});
