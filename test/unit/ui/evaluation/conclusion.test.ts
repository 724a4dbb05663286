import { expect, test } from 'vitest';
import { conclusionOf } from '../../../../src/ui/evaluation/conclusion';

const scores = (contender, falseReds, minutesToRed) => ({
  contender,
  monitor: { falseReds, allDays: 10, minutesToRed, missed: 0 },
});

test('a quick method that cries wolf loses to a quiet one', () => {
  expect(conclusionOf([scores('original', 12, [15, 15]), scores('calibrated', 0, [30, 60])], 'original')).toEqual([
    'On this data, “Calibrated” does best: it gave no false red in 10.0 days, and turned red on 100 % of the added movements, typically after 45 minutes.',
    'This site uses “Original”: it gave 12 false reds in 10.0 days, and turned red on 100 % of the added movements, typically after 15 minutes.',
    'So short a record cannot rule out up to 9 false reds a month.',
  ]);
});

test('it says when movements are missed, and when nothing could be tried', () => {
  expect(conclusionOf([scores('calibrated', 0, [Infinity, Infinity, 30])], 'calibrated').join()).toMatch(
    /33 %.*not found reliably/,
  );
  expect(conclusionOf([scores('calibrated', 0, [])], 'calibrated')[0]).toMatch(/^No conclusion/);
});
