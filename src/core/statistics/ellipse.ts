/** The 95 % confidence ellipse of a horizontal position. Its angle turns anticlockwise from east. */
export function confidenceEllipse(
  sEast: number,
  sNorth: number,
  correlation: number,
): { major: number; minor: number; angleDeg: number } {
  const [ee, nn, en] = [sEast ** 2, sNorth ** 2, correlation * sEast * sNorth];
  const half = Math.hypot((ee - nn) / 2, en);
  // χ² with two degrees of freedom has a closed form.
  const quantile = -2 * Math.log(1 - 0.95);
  return {
    major: Math.sqrt(quantile * ((ee + nn) / 2 + half)),
    minor: Math.sqrt(quantile * Math.max(0, (ee + nn) / 2 - half)),
    angleDeg: (Math.atan2(2 * en, ee - nn) * 90) / Math.PI,
  };
}
