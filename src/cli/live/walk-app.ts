import { sep } from 'node:path';
import type { Page } from '@playwright/test';
import { appOf, type FlowMachine } from '../../core/internal.ts';
import type { ExploreOptions } from '../../testing/index.ts';
import { sampleUrls } from '../../testing/sample-urls.ts';
import type { LiveArguments } from '../arguments.ts';
import type { Checked } from '../check.ts';
import { shown } from '../files.ts';
import { Misuse } from '../misuse.ts';
import { printable } from '../print.ts';
import { progressLine } from '../progress.ts';
import type { FaultStep } from '../report/fault-steps.ts';
import type { FencedPage } from './browser.ts';
import { screenOf, type Turn } from './judge.ts';
import type { LiveFault, Walked } from './result.ts';
import { stepsOf } from './shrink.ts';
import { describeStep, isTroubled } from './steps.ts';
import { Tab } from './tab.ts';
import { testSource } from './test-source.ts';
import { Walk } from './walk.ts';

export interface WalkResult extends Walked {
  /** The samples that it saw, as a model. */
  readonly seen: ExploreOptions;
}

async function pictureOf(page: Page): Promise<string | undefined> {
  const session = await page.context().newCDPSession(page);
  const { cssVisualViewport: view } = await session.send('Page.getLayoutMetrics');
  const clip = { x: view.pageX, y: view.pageY, width: view.clientWidth, height: view.clientHeight, scale: 0.6 };
  const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality: 60, clip });
  await session.detach();
  return `data:image/webp;base64,${data}`;
}

const sceneOf = ({ step, after: { address, app } }: Turn, picture?: string): FaultStep => ({
  move: describeStep(step),
  url: address,
  screens: app?.screens ?? [],
  held: app?.held && `waits for the ${app.held}`,
  picture,
});

/** Walks the app at this URL, and puts together what the reports need. */
export async function walkApp(
  loaded: Checked,
  args: LiveArguments,
  url: URL,
  { page, blocked }: FencedPage,
  takesPictures: boolean,
): Promise<WalkResult> {
  const { options, modelFile } = loaded;
  const app = appOf(loaded.app.flow as unknown as FlowMachine);
  const hasInvariants = Object.keys(options.invariants ?? {}).length > 0;
  const tab = await Tab.open(page, url.origin, {
    flow: loaded.app.flow.id,
    modelFile: hasInvariants ? modelFile : undefined,
  });
  const progress = progressLine(process.stderr);
  const pictures = new Map<string, string>();
  let isModelOutside = false;

  const walk: Walk = new Walk(tab, {
    app,
    home: url.href.slice(url.origin.length),
    links: sampleUrls(loaded.app.flow, options),
    rules: options,
    options: options.live ?? {},
    canFail: (service) =>
      !Object.values(options.flows ?? {}).some((flow) => flow.services?.[service]?.errors?.length === 0),
    seed: args.seed,
    maxSeconds: options.maxSeconds!,
    stopsAtFault: args.bail,
    async onTurn({ step, after }) {
      const screen = screenOf(after);
      isModelOutside ||= !!after.facts;
      progress.show(`Walking: ${walk.steps} steps, ${Math.floor(walk.seconds)} s, on ${screen ?? after.address}`);
      const isPlain = !isTroubled(step) && !after.app?.held && !after.log.errors.length;
      if (takesPictures && screen && isPlain && !pictures.has(screen)) pictures.set(screen, (await pictureOf(page))!);
    },
    onFault({ kind, message }) {
      progress.clear();
      console.error(`Found in the browser: ${kind}: ${printable(message)}`);
    },
  });
  const hasMetApp = await walk.run().finally(progress.clear);
  if (!hasMetApp)
    throw new Misuse(
      `No coordinator started at ${url.href}. --live needs a development build, and a page that shows the app.${blocked.size ? ` These were blocked, until --allow-origin names their origin: ${[...blocked.keys()].join(', ')}.` : ''}`,
    );
  const { seconds } = walk;

  const scenes = new Map<LiveFault, FaultStep[]>();
  for (const found of walk.faults.values()) {
    const [steps, { finding }] = [stepsOf(found), found];
    const shots: (string | undefined)[] = [];
    if (takesPictures) await walk.replay(steps, finding, async () => shots.push(await pictureOf(page)));
    const model = finding.kind === 'invariant' ? shown(modelFile!).replaceAll(sep, '/') : undefined;
    const replayOptions = {
      origin: url.origin,
      ...(args.allowOrigins.length > 0 && { allowOrigins: args.allowOrigins }),
      ...(model && { model }),
      kind: finding.kind,
    };
    const test = testSource(finding, steps, replayOptions, options.live ?? {});
    const fault = { ...finding, moves: [], steps: steps.map(describeStep), isShortest: !!found.isShortest, test };
    scenes.set(
      fault,
      found.turns.map((turn, i) => sceneOf(turn, shots[i])),
    );
  }

  const { coverage, edges, obstacles } = walk.tally;
  if (isModelOutside)
    obstacles.push('The page could not import the model, so invariants saw its flows and not its stores.');
  const unconfirmed = [...walk.unconfirmed.values()].map((each) => ({
    ...each.finding,
    steps: stepsOf(each).map(describeStep),
    doubt: each.doubt,
  }));
  return {
    live: {
      url: url.href,
      seed: args.seed,
      steps: walk.steps,
      seconds,
      isCut: walk.isCut,
      coverage,
      obstacles,
      blocked: [...blocked.keys()],
      unconfirmed,
      edges,
    },
    faults: [...scenes.keys()],
    scenes,
    pictures,
    seen: { ...walk.samples.model, guessRequests: coverage.screens.missed.length > 0 },
  };
}
