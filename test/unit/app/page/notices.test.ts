import { expect, test, vi } from 'vitest';
import '../runes';
import { notices } from '../../../../src/app/page/notices.svelte';

const texts = () => notices.list.map(({ text }) => text);

test('notices stay with their site, and those that only inform give way', () => {
  vi.useFakeTimers();
  notices.siteId = 'dam';
  notices.add({ level: 'error', text: 'Refused' });
  notices.add({ level: 'warning', text: 'Disk', siteId: null });
  for (let i = 0; i < 50; i++) notices.add({ level: 'info', text: `Added ${i}` });
  expect(texts()).toHaveLength(21);
  notices.siteId = 'roof';
  expect(texts()).toEqual(['Disk']);
  notices.siteId = 'dam';
  vi.advanceTimersByTime(60_000);
  notices.dropRead();
  expect(texts()).toEqual(['Refused', 'Disk']);
  vi.useRealTimers();
});
