// Outlines on a grid of 24.

export const TICK = 'M5.5 12.5l4.5 4.5 8.5-9.5';
export const CROSS = 'M7 7l10 10M17 7L7 17';

export const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;

/** A shape that is filled, not outlined. */
export const solid = (d: string, fill = 'currentColor'): Record<string, string> => ({
  d,
  fill,
  stroke: 'none',
});
