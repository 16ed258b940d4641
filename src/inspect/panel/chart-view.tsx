import { useEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import type { AnyMachineSnapshot, AnyStateNode } from 'xstate';
import type { NavigationEvent } from '../../core/index.ts';
import { contains, machineOf, type Site } from '../../core/internal.ts';
import { activeStates } from '../../core/ports/inspector.ts';
import { chartOf } from '../chart/chart.ts';
import { flowName } from '../chart/names.ts';
import { lastStepText } from './last-step.ts';
import { layOut, type Drawing, type Rectangle } from './layout.ts';
import { PanAndZoom } from './pan-and-zoom.tsx';
import { Picture } from './picture.tsx';
import type { LastStep } from './recorder.ts';
import { outcomeText } from './wording.ts';

interface ChartViewProps {
  readonly site: Site;
  readonly snapshot: AnyMachineSnapshot;
  /** The screen in front, if it is this flow's. */
  readonly front: AnyStateNode | undefined;
  readonly lastStep: LastStep | undefined;
  readonly lastRequest: NavigationEvent | undefined;
}

const drawings = new WeakMap<object, { family: string; drawing: Drawing }>();

function useDrawing(flow: object, element: RefObject<Element | null>): Drawing | Error | undefined {
  const [result, setResult] = useState<{ flow: object; value: Drawing | Error }>();
  useEffect(() => {
    const family = getComputedStyle(element.current!).fontFamily;
    if (drawings.get(flow)?.family === family) return;
    layOut(chartOf(flow), family).then(
      (drawing) => {
        drawings.set(flow, { family, drawing });
        setResult({ flow, value: drawing });
      },
      (error: unknown) => setResult({ flow, value: error instanceof Error ? error : new Error(String(error)) }),
    );
  }, [flow, element]);
  return drawings.get(flow)?.drawing ?? (result?.flow === flow ? result.value : undefined);
}

/** The innermost active state of the screen in front, or else of wherever the flow last went. */
function subjectOf({ boxes }: Drawing, active: readonly AnyStateNode[], near: AnyStateNode | undefined): Rectangle {
  const lit = boxes.filter(({ box: { state } }) => state && active.includes(state));
  return lit.find(({ box }) => !box.children.length && (!near || contains(near, box.state))) ?? boxes[0]!;
}

export function ChartView({ site, snapshot, front, lastStep, lastRequest }: ChartViewProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const drawing = useDrawing(machineOf(site), element);
  const active = activeStates(snapshot);
  const leaves = active.filter(({ states }) => !Object.keys(states).length).map(({ path }) => path.join('.'));
  return (
    <div ref={element} className="nci-chart">
      {!drawing || drawing instanceof Error ? (
        <p className="nci-frame" aria-live="polite">
          {drawing?.message ?? 'Drawing the chart…'}
        </p>
      ) : (
        <PanAndZoom
          label={`Statechart of ${flowName(site)}. Active: ${leaves.join(', ')}`}
          size={drawing}
          subject={subjectOf(drawing, active, front ?? lastStep?.transitions.at(-1)?.target?.[0])}
        >
          <Picture drawing={drawing} active={active} front={front} lastStep={lastStep} />
        </PanAndZoom>
      )}
      <div className="nci-last">
        <p>
          Last transition: <span>{lastStep ? lastStepText(lastStep) : 'none yet'}</span>
        </p>
        {/* A request that fails moves nothing, so the picture alone would not show it. */}
        {lastRequest && lastRequest.outcome.status !== 'done' && (
          <p>
            Last request: <span data-status={lastRequest.outcome.status}>{outcomeText(lastRequest.outcome)}</span>
          </p>
        )}
      </div>
      <p className="nci-legend nci-quiet">
        <span data-key="active">active</span> <span data-key="last">last</span> <span data-key="verb">verb</span>
      </p>
    </div>
  );
}
