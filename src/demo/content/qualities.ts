/** `shortSide` is a limit in pixels: a smaller video is never enlarged. */
export const QUALITIES = [
  { level: 'low', label: 'Low', detail: 'Up to 360p, for messages', shortSide: 360 },
  { level: 'medium', label: 'Medium', detail: 'Up to 540p, for the web', shortSide: 540 },
  { level: 'high', label: 'High', detail: 'Up to 1080p, for large screens', shortSide: 1080 },
] as const;
