/** One value per component: east, north and up, unless a name says otherwise. */
export type Triple<T = number> = [T, T, T];

export type Component = 0 | 1 | 2;

export const COMPONENTS: readonly Component[] = [0, 1, 2];

export const COMPONENT_NAMES: Readonly<Triple<string>> = ['East', 'North', 'Up'];

export const triple = <T>(make: (component: Component) => T): Triple<T> => [make(0), make(1), make(2)];

/** The length of a vector; of three standard deviations, the point error s_p. */
export const norm = ([a, b, c]: Readonly<Triple>): number => Math.hypot(a, b, c);

export const distance = (a: Readonly<Triple>, b: Readonly<Triple>): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

export const dot = (a: Readonly<Triple>, b: Readonly<Triple>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
