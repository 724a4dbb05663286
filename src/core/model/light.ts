/** In rising order of concern. Grey outranks green, because not knowing is worse than knowing that all is still. */
export const LIGHTS = ['green', 'grey', 'amber', 'red'] as const;

export type Light = (typeof LIGHTS)[number];

export const worstLight = (lights: readonly Light[]): Light =>
  lights.reduce((worst, light) => (LIGHTS.indexOf(light) > LIGHTS.indexOf(worst) ? light : worst), lights[0] ?? 'grey');
