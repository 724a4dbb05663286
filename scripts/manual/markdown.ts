/** Turns one page of Markdown into the HTML that the app shows. */
import { Marked, type Token, type Tokens } from 'marked';

/** A table whose longest cells add up to more letters than this does not fit a phone, and is shown there row by row. */
const PHONE_LETTERS = 44;
/** A short cell that begins with a digit stays on one line. */
const FIGURE = /^\d.{0,17}$/;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const plainText = (tokens: Token[]): string =>
  tokens
    .map((token) => ('tokens' in token && token.tokens ? plainText(token.tokens) : (token as Tokens.Text).text))
    .join('');

/** Names headings as GitHub does, so that one link works there and in the app. */
function anchorMaker(): (heading: string) => string {
  const seen = new Map<string, number>();
  return (heading) => {
    const anchor = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const count = seen.get(anchor) ?? 0;
    seen.set(anchor, count + 1);
    return count > 0 ? `${anchor}-${count}` : anchor;
  };
}

export interface Heading {
  depth: number;
  text: string;
  anchor: string;
}

/** Each gives the attributes of the element for a target as the Markdown has it. A link without any is shown as text. */
export interface Targets {
  link(target: string): Record<string, string> | undefined;
  picture(target: string): Record<string, string>;
}

const attributes = (values: Record<string, string>): string =>
  Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(value)}"`)
    .join('');

export function render(markdown: string, targets: Targets): { html: string; headings: Heading[] } {
  const headings: Heading[] = [];
  const anchorOf = anchorMaker();
  const marked = new Marked({
    // Otherwise an example such as https://server/topic would become a link.
    tokenizer: { url: () => undefined },
    renderer: {
      html: ({ text }) => escaped(text),
      // A region that scrolls must take the keyboard's focus.
      code: ({ text }) => `<pre tabindex="0"><code>${escaped(text)}</code></pre>`,
      heading({ depth, tokens }) {
        const text = plainText(tokens);
        const anchor = anchorOf(text);
        headings.push({ depth, text, anchor });
        return `<h${depth} data-anchor="${anchor}" tabindex="-1">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link({ href, tokens }) {
        const [values, text] = [targets.link(href), this.parser.parseInline(tokens)];
        return values ? `<a${attributes(values)}>${text}</a>` : text;
      },
      image: ({ href, text }) => `<img${attributes({ ...targets.picture(href), alt: text })}>`,
      table({ header, rows }) {
        const labels = header.map(({ tokens }) => plainText(tokens));
        const longest = labels.map((label, i) =>
          Math.max(label.length, ...rows.map((row) => plainText(row[i].tokens).length)),
        );
        const wide = longest.reduce((sum, letters) => sum + letters) > PHONE_LETTERS;
        const cellOf = ({ header, align, tokens }: Tokens.TableCell, i: number): string => {
          const tag = header && labels[i] ? 'th' : 'td';
          const classes = [align === 'right' && 'right', FIGURE.test(plainText(tokens)) && 'unbroken'].filter(Boolean);
          const values = { 'data-label': labels[i], ...(classes.length > 0 && { class: classes.join(' ') }) };
          return `<${tag}${attributes(values)}>${this.parser.parseInline(tokens)}</${tag}>`;
        };
        const [head, ...body] = [header, ...rows].map((cells) => `<tr>${cells.map(cellOf).join('')}</tr>`);
        return `<table${wide ? ' class="wide"' : ''}><thead>${head}</thead><tbody>${body.join('')}</tbody></table>`;
      },
    },
  });
  return { html: marked.parse(markdown, { async: false }), headings };
}
