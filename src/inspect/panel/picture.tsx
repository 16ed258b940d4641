import { memo, type ReactNode } from 'react';
import type { AnyStateNode } from 'xstate';
import { isLastArrow, isLastLine, isLastTarget } from './last-step.ts';
import type { Drawing, Point } from './layout.ts';
import type { LastStep } from './recorder.ts';
import { GAP, INSET, LINE_HEIGHT, NAME_HEIGHT, PADDING } from './text-size.ts';

interface PictureProps {
  readonly drawing: Drawing;
  readonly active: readonly AnyStateNode[];
  readonly front: AnyStateNode | undefined;
  readonly lastStep: LastStep | undefined;
}

const CORNER = 6;

/** The point that is `distance` from `from` on the way to `to`, and at most half way. */
function toward(from: Point, to: Point, distance: number): string {
  const part = Math.min(0.5, distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
  return `${from.x + (to.x - from.x) * part} ${from.y + (to.y - from.y) * part}`;
}

function roundedPath(points: readonly Point[]): string {
  const commands = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${point.x} ${point.y}`;
    return `L${toward(point, before, CORNER)} Q${point.x} ${point.y} ${toward(point, after, CORNER)}`;
  });
  return commands.join(' ');
}

function Head({ points }: { readonly points: readonly Point[] }): ReactNode {
  const [before, tip] = points.slice(-2);
  if (!before || !tip) return null;
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return (
    <path className="nci-head" d="M0 0 L-8 4 L-8 -4 Z" transform={`translate(${tip.x} ${tip.y}) rotate(${angle})`} />
  );
}

export const Picture = memo(function Picture({ drawing, active, front, lastStep }: PictureProps): ReactNode {
  const boxes = drawing.boxes.map(({ box, x, y, width, height }) => {
    const { id, kind, state, name, role, isShown, notes } = box;
    if (kind === 'start')
      return <circle key={id} className="nci-start" cx={x + width / 2} cy={y + height / 2} r={width / 2} />;
    return (
      <g
        key={id}
        className="nci-box"
        transform={`translate(${x} ${y})`}
        data-state={state?.id}
        data-shape={isShown ? 'shown' : state?.type === 'final' ? 'final' : kind}
        data-active={(state && active.includes(state)) || undefined}
        data-front={(state && state === front) || undefined}
        data-last={isLastTarget(state, lastStep) || undefined}
      >
        <rect width={width} height={height} rx={isShown ? 4 : 14} />
        {state?.type === 'final' && <rect x={3} y={3} width={width - 6} height={height - 6} rx={11} />}
        <text x={PADDING} y={INSET + 15}>
          <tspan className="nci-name">{name}</tspan>
          {role && <tspan dx={GAP}>{role}</tspan>}
        </text>
        {notes.map((note, index) => (
          <text
            key={index}
            x={PADDING}
            y={INSET + NAME_HEIGHT + index * LINE_HEIGHT + 12}
            data-last={isLastLine(note, lastStep) || undefined}
          >
            {note.text}
          </text>
        ))}
      </g>
    );
  });

  const arrows = drawing.arrows.map(({ arrow, points }) => (
    <g
      key={arrow.id}
      className="nci-arrow"
      data-verb={arrow.isVerb || undefined}
      data-last={isLastArrow(arrow, lastStep) || undefined}
    >
      <path d={roundedPath(points)} />
      <Head points={points} />
    </g>
  ));

  const labels = drawing.arrows.map(({ arrow, label }) => {
    if (!label) return null;
    const isLast = isLastArrow(arrow, lastStep);
    return (
      <g
        key={arrow.id}
        className="nci-label"
        transform={`translate(${label.x} ${label.y})`}
        data-verb={arrow.isVerb || undefined}
      >
        <rect width={label.width} height={label.height} rx={4} data-last={isLast || undefined} />
        {arrow.lines.map((line, index) => (
          <text
            key={index}
            x={label.width / 2}
            y={index * LINE_HEIGHT + 13}
            data-last={(arrow.isVerb ? isLast : isLastLine(line, lastStep)) || undefined}
          >
            {line.text}
          </text>
        ))}
      </g>
    );
  });

  return (
    <>
      {boxes}
      {arrows}
      {labels}
    </>
  );
});
