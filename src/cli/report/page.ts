import type { AnyFlow } from '../../core/index.ts';
import { appOf, type FlowMachine } from '../../core/internal.ts';
import type { Coverage, ExploreOptions, Fault, Report } from '../../testing/index.ts';
import type { LiveFault, LiveReport, Walked } from '../live/result.ts';
import { testFileName } from '../live/test-source.ts';
import { statusOf } from '../print.ts';
import { counted } from './counted.ts';
import { stepsOf, type FaultStep } from './fault-steps.ts';
import { Html, markup } from './html.ts';
import { regionsOf } from './lanes.ts';
import { mapMarkup } from './map-markup.ts';
import { runPage } from './page-script.ts';
import { STYLES } from './styles.ts';
import { waysOf } from './ways.ts';

/** Messages put code between backticks. */
const prose = (text: string): Html[] =>
  text.split(/`([^`]*)`/).map((part, i) => (i % 2 ? markup`<code>${part}</code>` : markup`${part}`));

function stepMarkup({ move, url, screens, held, picture }: FaultStep): Html {
  return markup`<li><button type="button" class="step" data-screens="${JSON.stringify(screens)}">
<b>${move}</b> <span class="quiet">${screens.join(' › ') || 'nothing'}${held && `, ${held}`}</span> <code>${url}</code>
${picture && markup`<img src="${picture}" alt="The page after this step">`}</button></li>`;
}

function testMarkup(fault: LiveFault): Html {
  const href = `data:text/plain;charset=utf-8,${encodeURIComponent(fault.test.toWellFormed())}`;
  return markup`<p><a class="link" download="${testFileName(fault)}" href="${href}">Save as a Playwright test</a></p>`;
}

function faultMarkup(fault: Fault | LiveFault, steps: readonly FaultStep[]): Html {
  const { kind, subject, message } = fault;
  return markup`<details class="fault" name="fault" data-subject="${subject}"><summary><span class="flag">${kind}</span> ${prose(message)}</summary>
${'test' in fault && testMarkup(fault)}${
    steps.length > 0 &&
    markup`<ol start="${steps[0]!.move === 'start' ? 0 : 1}">${steps.map(stepMarkup)}</ol>
<p class="stepper"><button type="button" data-by="-1">Previous step</button> <button type="button" data-by="1">Next step</button></p>`
  }</details>`;
}

function listMarkup(title: string, items: readonly string[], isOpen = false): Html | false {
  return (
    items.length > 0 &&
    markup`<details ${isOpen && 'open'}><summary>${title}</summary><ul class="plain">${items.map((item) => markup`<li>${prose(item)}</li>`)}</ul></details>`
  );
}

function countMarkup(thing: string, { covered, total, missed }: Coverage['screens']): Html {
  return markup`<label class="count">${covered} of ${counted(total, thing)}<meter max="${total || 1}" value="${total ? covered : 1}"></meter></label>
${listMarkup(`${missed.length} missed`, missed)}`;
}

function walkMarkup({ steps, seconds, seed, coverage, obstacles, blocked, unconfirmed }: LiveReport): Html {
  const doubts = unconfirmed.map((each) => `${each.message} ${each.doubt} Steps: ${each.steps.join('; ')}.`);
  return markup`<section><h2>In the browser</h2>
<p class="quiet">${counted(steps, 'step')} in ${Math.round(seconds)} s, with seed ${seed}. A walk is no proof.</p>
${countMarkup('screen', coverage.screens)}${countMarkup('transition', coverage.transitions)}
${listMarkup(`${counted(obstacles.length, 'thing')} in the way`, obstacles)}
${listMarkup(`${counted(blocked.length, 'request')} blocked`, blocked)}
${listMarkup(`${doubts.length} unconfirmed`, doubts)}</section>`;
}

/** The whole report as one page, which loads nothing else. */
export function reportPage(flow: AnyFlow, report: Report, options: ExploreOptions, walked?: Walked): string {
  const app = appOf(flow as unknown as FlowMachine);
  const { faults, unconfirmed, assumptions, gaps, cut, coverage } = report;
  const steps = faults.map((fault) => walked?.scenes.get(fault) ?? stepsOf(flow, fault, options));
  const ways = waysOf(app, [...report.edges, ...(walked?.live.edges ?? [])]);
  const missed = coverage.screens.missed.filter((name) => walked?.live.coverage.screens.missed.includes(name) ?? true);
  const faulty = faults.flatMap(({ subject }, i) =>
    app.named.has(subject) ? subject : (steps[i]!.at(-1)?.screens.at(-1) ?? []),
  );
  const status = statusOf(report);
  const verdict = { passed: 'Passed', failed: counted(faults.length, 'fault'), incomplete: 'Incomplete' }[status];
  const assumed = assumptions.map(({ message }) => message);
  const unproved = [...(cut ? [cut] : []), ...gaps.map(({ message }) => message)];

  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="content-security-policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${flow.id}: navchart report</title><style>${new Html(STYLES)}</style></head>
<body><header><h1>${flow.id}</h1><span class="verdict" data-status="${status}">${verdict}</span>
<span class="quiet">${counted(coverage.screens.total, 'screen')}, ${counted(report.states, 'state')}, ${counted(report.moves, 'move')}</span>
<input type="search" aria-label="Find a screen, URL or guard" placeholder="Find a screen, URL or guard"></header>
<main aria-label="Map" data-ways="${JSON.stringify(ways)}"><div id="map">
${mapMarkup(regionsOf(app), { ways, missed, faulty, pictures: walked?.pictures })}
<svg aria-hidden="true"><marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="5" markerHeight="5" orient="auto"><path d="M0 0 8 4 0 8z"/></marker><g></g></svg>
</div></main>
<aside aria-label="Findings" tabindex="0"><section id="chosen" aria-live="polite"><p class="quiet">Choose a screen to see what leads to it and from it.</p></section>
${faults.length > 0 && markup`<section><h2>Faults</h2>${faults.map((fault, i) => faultMarkup(fault, steps[i]!))}</section>`}
${unconfirmed.length > 0 && markup`<section class="doubts"><h2>Unconfirmed</h2>${unconfirmed.map((each) => faultMarkup(each, stepsOf(flow, each, options)))}</section>`}
${walked && walkMarkup(walked.live)}
<section><h2>${walked ? 'In the charts' : 'Coverage'}</h2>${countMarkup('screen', coverage.screens)}${countMarkup('transition', coverage.transitions)}</section>
${unproved.length > 0 && markup`<section><h2>Not proved</h2>${listMarkup(counted(unproved.length, 'gap'), unproved, !faults.length)}</section>`}
${assumed.length > 0 && markup`<section><h2>Assumed</h2>${listMarkup(counted(assumed.length, 'assumption'), assumed)}</section>`}
</aside><script>(${new Html(runPage.toString())})()</script></body></html>
`.text;
}
