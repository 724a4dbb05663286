import { expect, test } from 'vitest';
import { freeBytesOf } from '../../../src/store/room';

test('Chrome’s constant 10 GiB is not taken for free space', () => {
  expect(freeBytesOf({ usage: 123_456, quota: 123_456 + 10 * 2 ** 30 })).toBeUndefined();
  expect(freeBytesOf({ usage: 123_456, quota: 10 * 2 ** 30 })).toBe(10 * 2 ** 30 - 123_456);
  expect(freeBytesOf({ usage: 9, quota: 9 })).toBe(0);
});
