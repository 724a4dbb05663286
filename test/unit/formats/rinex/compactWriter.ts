/** Hatanaka's compression of a plain file without events, from the format's description. */

const changes = (before, now) =>
  [...now.padEnd(before.length)]
    .map((letter, at) => (letter === (before[at] ?? ' ') ? ' ' : letter === ' ' ? '&' : letter))
    .join('')
    .trimEnd();

export function compact(text, freshEvery = Infinity) {
  const lines = text.split('\n').slice(0, -1);
  const old = parseFloat(text) < 3;
  const header = lines.splice(0, lines.findIndex((line) => line.includes('END OF HEADER')) + 1);
  const countOf = (system) =>
    Number(header.find((line) => line.includes('TYPES') && (old || line[0] === system)).slice(1, 6));
  const out = [
    `${old ? '1.0' : '3.0'}                 COMPACT RINEX FORMAT                    CRINEX VERS   / TYPE`,
    'TEST'.padEnd(60) + 'CRINEX PROG / DATE',
    ...header,
  ];
  let [lastLine, last] = ['', {}];
  for (let epoch = 0; lines.length > 0; epoch++) {
    const count = Number(old ? lines[0].slice(29, 32) : lines[0].slice(32, 35));
    const opening = lines.splice(0, old ? Math.ceil(count / 12) : 1);
    const names = old
      ? opening.flatMap((line) => line.slice(32).match(/.../g))
      : lines.slice(0, count).map((line) => line.slice(0, 3));
    const line = (old ? opening[0].slice(0, 32) : opening[0].padEnd(41)) + names.join('');
    const isFresh = epoch % freshEvery === 0;
    if (isFresh) last = {};
    out.push(isFresh ? (old ? '&' : '>') + line.slice(1) : changes(lastLine, line), '');
    lastLine = line;
    const now = {};
    for (const name of names) {
      const columns = countOf(name[0]);
      const parts = lines.splice(0, old ? Math.ceil(columns / 5) : 1);
      const record = old ? parts.map((part) => part.padEnd(80)).join('') : parts[0].slice(3);
      const fields = record
        .padEnd(16 * columns)
        .match(/.{16}/g)
        .slice(0, columns);
      const arcs = fields.map((field, column) => {
        if (!field.slice(0, 14).trim()) return undefined;
        const terms = [Number(field.slice(0, 14).replace('.', ''))];
        for (const before of last[name]?.arcs[column]?.slice(0, 3) ?? []) terms.push(terms.at(-1) - before);
        return terms;
      });
      const flags = fields.map((field) => field.slice(14)).join('');
      const numbers = arcs.map((terms) => (!terms ? '' : terms.length === 1 ? `3&${terms[0]}` : terms.at(-1)));
      out.push([...numbers, changes(last[name]?.flags ?? '', flags)].join(' ').trimEnd());
      now[name] = { arcs, flags };
    }
    last = now;
  }
  return `${out.join('\n')}\n`;
}
