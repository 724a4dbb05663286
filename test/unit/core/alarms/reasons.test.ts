import { expect, test } from 'vitest';
import { movementReason } from '../../../../src/core/alarms/reasons';
import { verdictsOf } from './support';

test('a red that is held through a swing does not call a small figure significant', () => {
  const [verdict] = verdictsOf([12], { redMm: 5, fields: { sMm: [2, 2, 2] } });
  expect(movementReason(verdict, [12, 0, 0], 'calibrated')).toMatch(/^Significant displacement in east \(\+12\.0 mm\)/);
  expect(movementReason(verdict, [0.9, 0, 0], 'calibrated')).toMatch(
    /^A displacement in east that has not clearly gone back/,
  );
});
