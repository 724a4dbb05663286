/** A part of the page as one HTML file, with its styles and pictures. It holds no script, and its own policy forbids any. */
export function standalonePage(element: HTMLElement, title: string): string {
  const page = document.implementation.createHTMLDocument(title);
  const add = (parent: HTMLElement, tag: string, attributes: Record<string, string> = {}): HTMLElement => {
    const child = parent.appendChild(page.createElement(tag));
    for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
    return child;
  };
  page.head.prepend(add(page.head, 'meta', { charset: 'utf-8' }));
  add(page.head, 'meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' });
  add(page.head, 'meta', {
    'http-equiv': 'Content-Security-Policy',
    content: "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
  });
  add(page.body, 'main').append(page.importNode(element, true));
  const rules = Array.from(document.styleSheets).flatMap(({ cssRules }) =>
    Array.from(cssRules, (rule) => rule.cssText),
  );
  // The styles join as text, because the app's own policy refuses a style element.
  return `<!doctype html>\n<html lang="en"><head>${page.head.innerHTML}<style>${rules.join('\n')}</style></head>${page.body.outerHTML}</html>\n`;
}
