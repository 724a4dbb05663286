interface Surface {
  name: string;
  /** From the antenna, at right angles to the surface. */
  distanceM: number;
  widthM: number;
  /** The height of the surface's relief, such as the depth of its ribs. */
  roughnessM: number;
}

/** A level surface below the antenna. Its width runs east and its length north. */
export interface Floor extends Surface {
  kind: 'floor';
  lengthM: number;
}

/** An upright surface that faces the antenna. */
export interface Wall extends Surface {
  kind: 'wall';
  /** Where it stands, seen from the antenna, clockwise from north. */
  azimuthDeg: number;
  /** From the lowest floor, or from the antenna where there is no floor. */
  heightM: number;
}

export type Reflector = Floor | Wall;

/** What stands around a site's antennas. Plain JSON. */
export interface Surroundings {
  frequencyMHz: number;
  reflectors: Reflector[];
}

export const L1_MHZ = 1575.42;

/** The roof of Zhang (2016) as antenna a4 sees it. The distances and the ribs are hers; sizes and direction are ours. */
export const roofSurroundings = (): Surroundings => ({
  frequencyMHz: L1_MHZ,
  reflectors: [
    { kind: 'floor', name: 'Roof', distanceM: 1.2, widthM: 30, lengthM: 30, roughnessM: 0.01 },
    { kind: 'wall', name: 'Metal wall', distanceM: 5.5, azimuthDeg: 0, widthM: 30, heightM: 8, roughnessM: 0.06 },
  ],
});
