import type { Attachment } from '../core/model/attachment';
import { database, writing } from './database';

export const getAttachment = async (siteId: string, id: string): Promise<Attachment | undefined> =>
  (await database()).get('attachments', [siteId, id]);

export async function putAttachment(siteId: string, attachment: Attachment): Promise<void> {
  await writing(['attachments'], (tx) => tx.objectStore('attachments').put({ ...attachment, siteId }));
}

export const deleteAttachment = (siteId: string, id: string): Promise<void> =>
  writing(['attachments'], (tx) => tx.objectStore('attachments').delete([siteId, id]));
