import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { applySiteFile, readSiteFile, writeSiteFile } from '../../../src/formats/siteFile';
import { newSite } from '../../../src/core/model/site';
import { getAttachment, putAttachment } from '../../../src/store/attachments';
import { newId } from '../../../src/store/database';
import { createSite, getSite } from '../../../src/store/sites';
import { backupOf, restore } from '../../support/backup';

const shown = {
  timeZone: 'Asia/Kolkata',
  schematic: true,
  report: { client: 'Wasserverband Süd', remarks: 'Two\nlines' },
  pictureFit: [
    { right: 0.1, down: 0.2, station: 'a4', x: 0, y: 0 },
    { right: 0.9, down: 0.2, x: 80, y: 0 },
  ],
};

const read = (text) => readSiteFile('dam.site.json', new TextEncoder().encode(text));

test('a picture, its fit and the report’s details come back from a backup', async () => {
  const [{ id }, copyId] = [await createSite('Dam', shown), newId()];
  const picture = { id: 'plan', type: 'image/png', bytes: Uint8Array.of(137, 80, 0, 255) };
  await putAttachment(id, picture);
  await restore(await backupOf(id), copyId);
  expect(await getAttachment(copyId, 'plan')).toMatchObject(picture);
  expect(await getSite(copyId)).toMatchObject(shown);
});

test('all but the picture travels in the site file, which refuses an unknown zone', () => {
  const copy = newSite('copy', 'Copy');
  applySiteFile(copy, read(writeSiteFile({ ...newSite('id', 'Dam'), ...shown })));
  expect(copy).toMatchObject(shown);
  expect(() => read('{ "version": 1, "timeZone": "Europe/Stuttgart" }')).toThrow(/timeZone.*such as Europe\/Berlin/);
});
