/** A spot of the plan's picture, and the place on the ground that it shows. */
export interface PictureTie {
  /** From the left and from the top, both in widths of the picture, so that a sharper copy fits as well. */
  right: number;
  down: number;
  /** The station that stands there. The picture follows it; without one, `x` and `y` hold. */
  station?: string;
  /** Plan position in metres, east and north. */
  x: number;
  y: number;
}

export interface ReportDetails {
  client?: string;
  author?: string;
  remarks?: string;
}

/** How a site is shown and reported. None of it changes a verdict. */
export interface Presentation {
  /** An IANA name, such as Europe/Berlin. Without it, times are shown in GPS time. */
  timeZone?: string;
  /** The stations' plan positions were dragged out of a grid, and are not to scale. */
  schematic?: boolean;
  pictureFit?: [PictureTie, PictureTie];
  report?: ReportDetails;
}
