/** A site's pictures: the one under its plan, and the logo of its report. */
import { InputError } from '../../core/basics/errors';
import { formatBytes } from '../../core/basics/words';
import type { Attachment } from '../../core/model/attachment';
import { deleteAttachment, getAttachment, putAttachment } from '../../store/attachments';

export type PictureId = 'plan' | 'logo';

export interface Picture extends Omit<Attachment, 'id'> {
  /** A data: address, which the page's policy allows and which a saved report can carry. */
  url: string;
  /** Height over width. */
  aspect: number;
}

export const PICTURE_TYPES = 'image/png,image/jpeg,image/webp,image/gif,image/svg+xml';
/** Every report and backup carries the picture, and the page holds it as text. */
const MOST_BYTES = 20_000_000;

async function decode({ type, bytes }: Omit<Attachment, 'id'>): Promise<Picture> {
  const url = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type }));
  });
  const image = new Image();
  image.src = url;
  await image.decode();
  return { type, bytes, url, aspect: image.naturalHeight / image.naturalWidth || 1 };
}

export async function readPicture(file: File): Promise<Picture> {
  if (file.size > MOST_BYTES) {
    const sizes = `it has ${formatBytes(file.size)}, and a picture may have ${formatBytes(MOST_BYTES)}`;
    throw new InputError(file.name, `${sizes}. Save it smaller, or as JPEG.`);
  }
  return decode({ type: file.type, bytes: new Uint8Array(await file.arrayBuffer()) }).catch(() => {
    throw new InputError(
      file.name,
      'it is damaged, or no PNG, JPEG, WebP, GIF or SVG picture. Save it as one of these.',
    );
  });
}

class Pictures {
  #revision = $state(0);

  /** An effect that calls this runs again when a picture changes. */
  async load(siteId: string, id: PictureId): Promise<Picture | undefined> {
    void this.#revision;
    const stored = await getAttachment(siteId, id);
    return stored && decode(stored);
  }

  /** Without a picture, it removes the one that is there. */
  async save(siteId: string, id: PictureId, picture?: Picture): Promise<void> {
    if (picture) await putAttachment(siteId, { id, type: picture.type, bytes: picture.bytes });
    else await deleteAttachment(siteId, id);
    this.#revision++;
  }
}

export const pictures = new Pictures();
