import { lightOf } from '../../src/core/model/verdict';

/** One letter a block: . green, - grey, a amber, R red. */
export const letters = (verdicts) =>
  verdicts.map((verdict) => ({ green: '.', grey: '-', amber: 'a', red: 'R' })[lightOf(verdict)]).join('');
