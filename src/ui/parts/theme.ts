import { MediaQuery } from 'svelte/reactivity';

const dark = new MediaQuery('prefers-color-scheme: dark');

export const isDark = (): boolean => dark.current;

/** The value of a colour of styles/theme.css, such as `series-1`, for drawing on a canvas. An effect that asks reruns with the theme. */
export function colour(name: string): string {
  void dark.current;
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** The name of the colour of the nth line of a chart. */
export const seriesColour = (index: number): string => `series-${(index % 6) + 1}`;
