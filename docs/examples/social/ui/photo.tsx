import { useId, type ReactNode } from 'react';

const SKIES = [60, 230, 280, 240, 30, 200, 350, 70, 265, 40, 310, 215];

function ridge(seed: number, level: number): string {
  const heights = [0, 1, 2, 3, 4].map((i) => level + ((seed * 37 + i * i * 53 + level) % 44) - 22);
  return `M0 ${heights[0]}C70 ${heights[1]! - 20} 130 ${heights[2]! + 20} 200 ${heights[2]}S330 ${heights[3]} 400 ${heights[4]}V300H0z`;
}

/** A landscape, drawn from its number. */
export function Photo({ id }: { readonly id: number }): ReactNode {
  const gradient = useId();
  const hue = SKIES[(id - 1) % SKIES.length]!;
  const light = hue > 260 && hue < 290 ? 0.55 : 1;
  const colour = (lightness: number, turn = 0): string => `oklch(${(lightness * light).toFixed(2)} 0.09 ${hue + turn})`;
  return (
    <svg
      className="photo"
      viewBox="0 0 400 300"
      preserveAspectRatio="xMidYMid slice"
      role="img"
      aria-label={`Picture ${id}`}
    >
      <linearGradient id={gradient} x2="0" y2="1">
        <stop stopColor={colour(0.74, -20)} />
        <stop offset="0.7" stopColor={colour(0.95, 15)} />
      </linearGradient>
      <rect width="400" height="300" fill={`url(#${gradient})`} />
      <circle cx={130 + ((id * 67) % 150)} cy={85 + ((id * 13) % 40)} r="24" fill="#fffbea" />
      {[175, 212, 252].map((level, i) => (
        <path key={level} d={ridge(id + i, level)} fill={colour(0.68 - i * 0.15, -15 - i * 15)} />
      ))}
    </svg>
  );
}
