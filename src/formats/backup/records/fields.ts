import * as v from 'valibot';

export const number = v.pipe(v.number(), v.finite());
export const text = v.string();
export const texts = v.array(text);
export const three = <Item extends v.GenericSchema>(item: Item): v.TupleSchema<[Item, Item, Item], undefined> =>
  v.tuple([item, item, item]);
export const period = { startMs: number, endMs: number };
