/** Reads RINEX by the columns of the format's definition, to compare our files with those of another writer. */

function split(text) {
  const lines = text.split(/\r?\n/).slice(0, -1);
  const end = lines.findIndex((line) => line.includes('END OF HEADER'));
  return { old: parseFloat(text) < 3, header: lines.slice(0, end), body: lines.slice(end + 1) };
}

const labelled = (header, label) =>
  header.filter((line) => line.slice(60).trim() === label).map((line) => line.slice(0, 60));

const words = (text) => text.trim().split(/\s+/);

/** A list of `{ time, values }`, where `values['G07 L1C']` is `{ value, indicator }`. */
export function readObservations(text) {
  const { old, header, body } = split(text);
  const typesBySystem = {};
  let system;
  for (const line of labelled(header, 'SYS / # / OBS TYPES')) {
    system = line[0].trim() || system;
    (typesBySystem[system] ??= []).push(...words(line.slice(6)));
  }
  const commonTypes = labelled(header, '# / TYPES OF OBSERV').flatMap((line) => words(line.slice(6)));
  const take = (count, cut) => body.splice(0, count).map(cut).join('');
  const epochs = [];
  while (body.length > 0) {
    const time = words(old ? body[0].slice(0, 26) : body[0].slice(1, 29)).map(Number);
    const count = Number(old ? body[0].slice(29, 32) : body[0].slice(32, 35));
    const satellites = take(old ? Math.ceil(count / 12) : 1, (line) => line.slice(32, 68)).match(/.../g);
    const values = {};
    for (let index = 0; index < count; index++) {
      const satellite = old ? satellites[index] : body[0].slice(0, 3);
      const row = old
        ? take(Math.ceil(commonTypes.length / 5), (line) => line.padEnd(80))
        : take(1, (line) => line.slice(3));
      (old ? commonTypes : typesBySystem[satellite[0]]).forEach((type, column) => {
        const field = row.slice(16 * column, 16 * column + 15);
        if (field.slice(0, 14).trim())
          values[`${satellite} ${type}`] = { value: Number(field.slice(0, 14)), indicator: Number(field[14] ?? 0) };
      });
    }
    epochs.push({ time, values });
  }
  return epochs;
}

/** The numbers of each GPS ephemeris, by satellite and clock epoch. */
export function readEphemerides(text) {
  const { old, body } = split(text);
  const indent = old ? 3 : 4;
  const ephemerides = {};
  body.forEach((line, at) => {
    if (old ? !line.slice(0, 2).trim() : line[0] !== 'G') return;
    const fields = body.slice(at, at + 8).flatMap((each) => each.slice(indent).match(/.{19}/g));
    ephemerides[
      words(line.slice(old ? 0 : 1, indent + 19))
        .map(Number)
        .join(' ')
    ] = fields.slice(1).map((field) => Number(field.replace('D', 'E')));
  });
  return ephemerides;
}
