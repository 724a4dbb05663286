/** How a site is shown and reported. None of it changes a verdict. */
export interface Presentation {
  /** An IANA name, such as Europe/Berlin. Without it, times are shown in GPS time. */
  timeZone?: string;
}
