/** Made from README.md and docs/ by scripts/manual/plugin.ts. */
declare module 'virtual:manual' {
  export interface Page {
    id: string;
    title: string;
    about: string;
    html: string;
    headings: { depth: number; text: string; anchor: string }[];
  }
  const parts: { title: string; pages: Page[] }[];
  export default parts;
}
