export const SAMPLE = { width: 1280, height: 720, seconds: 6, framesPerSecond: 24 };

type Brush = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const WAVES = [
  { colour: '#7a5aa6', level: 0.62, height: 10, length: 90, speed: 0.9 },
  { colour: '#4f4a9b', level: 0.7, height: 16, length: 130, speed: -1.2 },
  { colour: '#303a82', level: 0.79, height: 22, length: 170, speed: 1.5 },
  { colour: '#1b255c', level: 0.9, height: 26, length: 220, speed: -1.8 },
];

/** Paints the sample clip, a sunrise at sea, as it is `time` seconds in. */
export function paintSample(brush: Brush, time: number): void {
  const { width, height, seconds } = SAMPLE;
  const dawn = time / seconds;

  const sky = brush.createLinearGradient(0, 0, 0, height * 0.65);
  sky.addColorStop(0, `hsl(${245 - 25 * dawn} 55% ${30 + 25 * dawn}%)`);
  sky.addColorStop(0.6, `hsl(335 70% ${58 + 16 * dawn}%)`);
  sky.addColorStop(1, `hsl(${24 + 14 * dawn} 100% ${66 + 10 * dawn}%)`);
  brush.fillStyle = sky;
  brush.fillRect(0, 0, width, height);

  for (const [radius, colour] of [
    [170, '#fff3c41f'],
    [125, '#fff3c43d'],
    [84, '#fff3c4'],
  ] as const) {
    brush.fillStyle = colour;
    brush.beginPath();
    brush.arc(width * 0.64, height * (0.6 - 0.3 * dawn), radius, 0, 2 * Math.PI);
    brush.fill();
  }

  for (const wave of WAVES) {
    brush.fillStyle = wave.colour;
    brush.beginPath();
    brush.moveTo(0, height);
    for (let x = 0; x <= width; x += 16) {
      brush.lineTo(x, height * wave.level + wave.height * Math.sin(x / wave.length + time * wave.speed));
    }
    brush.lineTo(width, height);
    brush.fill();
  }
}
