import { readFileSync } from 'node:fs';
import { marked, type Tokens } from 'marked';
import { plainText } from './markdown.ts';

export interface Listed {
  /** The file's name in docs/, without its ending. */
  id: string;
  title: string;
  about: string;
}

/** The README's tables of pages are the manual's list too. A table's first heading names its part. */
export function contents(): { title: string; pages: Listed[] }[] {
  const tables = marked
    .lexer(readFileSync('README.md', 'utf8'))
    .filter((token): token is Tokens.Table => token.type === 'table');
  return tables.flatMap(({ header, rows }) => {
    const pages = rows.flatMap(([page, about]) => {
      const id = /\(docs\/([\w-]+)\.md\)$/.exec(page.text)?.[1];
      return id ? [{ id, title: plainText(page.tokens), about: plainText(about.tokens) }] : [];
    });
    return pages.length > 0 ? [{ title: header[0].text, pages }] : [];
  });
}
