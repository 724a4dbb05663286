/** The kinds of value in a site file, each with what to say when it is wrong. */
import * as v from 'valibot';

export const number = v.pipe(v.number('must be a number'), v.finite('must be a number'));
export const positive = v.pipe(number, v.gtValue(0, 'must be above 0'));
export const text = v.string('must be text');
export const name = v.pipe(text, v.trim(), v.nonEmpty('must not be empty'));
export const list = <Item extends v.GenericSchema>(item: Item): v.ArraySchema<Item, string> =>
  v.array(item, 'must be a list');
export const record = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.ObjectSchema<Entries, v.ErrorMessage<v.ObjectIssue>> =>
  v.object(entries, ({ received }) => (received === 'undefined' ? 'is missing' : 'must be an object'));
export const oneOf = <const Options extends readonly string[]>(options: Options): v.PicklistSchema<Options, string> =>
  v.picklist(options, `must be one of ${options.join(', ')}`);
export const ranged = ([least, most]: readonly [number, number]): v.GenericSchema<number> =>
  v.pipe(
    number,
    v.check((value) => value >= least && value <= most, `must be from ${least} to ${most}`),
  );

export const flag = v.boolean('must be true or false');
