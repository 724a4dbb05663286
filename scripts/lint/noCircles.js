/**
 * An ESLint rule against import circles, also through types and `import()`.
 * eslint-plugin-import-x has one, but it does not see the imports of a component that it follows.
 */
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** @typedef {{ path: string, at: number }} Import */

/** @type {Map<string, Import[]>} */
const importsByFile = new Map();

/** @type {(file: string, text: string) => Import[]} */
const importsIn = (file, text) =>
  ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return [];
    const path = ['', '.ts', '/index.ts']
      .map((ending) => resolve(dirname(file), fileName + ending))
      .find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
    return path ? [{ path, at: pos }] : [];
  });

/** @param {string} file */
function importsOf(file) {
  const imports = importsByFile.get(file) ?? importsIn(file, readFileSync(file, 'utf8'));
  importsByFile.set(file, imports);
  return imports;
}

/** @type {(from: string, to: string) => string[] | undefined} */
function shortestWay(from, to) {
  const ways = new Map([[from, [from]]]);
  for (const [file, way] of ways) {
    if (file === to) return way;
    for (const { path } of importsOf(file)) if (!ways.has(path)) ways.set(path, [...way, path]);
  }
  return undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const noCircles = {
  meta: { type: 'problem', messages: { circle: 'This import leads back here: {{way}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      // An editor lints text that is not saved yet.
      importsByFile.set(filename, importsIn(filename, sourceCode.text));
      for (const { path, at } of importsOf(filename)) {
        const way = shortestWay(path, filename)?.map((file) => relative(cwd, file));
        if (!way) continue;
        context.report({ loc: sourceCode.getLocFromIndex(at), messageId: 'circle', data: { way: way.join(' → ') } });
      }
    },
  }),
};
