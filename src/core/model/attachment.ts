/** A picture that belongs to a site, such as the drawing under its plan. */
export interface Attachment {
  id: string;
  /** The media type. */
  type: string;
  bytes: Uint8Array;
}
