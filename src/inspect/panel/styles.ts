import { DEFAULT_FAMILY, FONTS } from './text-size.ts';

const FAMILY = `var(--navchart-font, ${DEFAULT_FAMILY})`;

/** The panel's style sheet. Every rule is nested in the first, so none reaches the app. */
export const STYLES = `
.navchart-inspector {
  --nci-paper: light-dark(#fff, #191b20);
  --nci-ground: light-dark(#f3f4f7, #101216);
  --nci-ink: light-dark(#1b1e25, #eceef2);
  --nci-quiet: light-dark(#515866, #b0b7c4);
  --nci-rule: light-dark(#d3d7df, #363b46);
  --nci-stroke: light-dark(#737b8a, #8891a1);
  --nci-active: light-dark(#1558d6, #82b1ff);
  --nci-lit: light-dark(#edf3ff, #172339);
  --nci-front: light-dark(#d3e3ff, #1e3763);
  --nci-last: light-dark(#a34100, #ffb866);
  --nci-good: light-dark(#146c36, #6fd797);
  --nci-bad: light-dark(#b81f2d, #ff949c);

  all: initial;
  position: fixed;
  inset: var(--navchart-inspector-top, 0px) 0 0 auto;
  z-index: 1001;
  display: flex;
  flex-direction: column;
  box-sizing: border-box;
  width: var(--navchart-inspector-width, min(520px, 45vw));
  container-type: size;
  color-scheme: inherit;
  border-left: 1px solid var(--nci-rule);
  background: var(--nci-paper);
  color: var(--nci-ink);
  font: 13px/1.4 ${FAMILY};
  overflow-wrap: anywhere;

  @media (width < 800px) {
    top: auto;
    width: 100%;
    height: var(--navchart-inspector-height, 55dvh);
    border-left: 0;
    border-top: 1px solid var(--nci-stroke);
  }
  &[data-large='true'] { top: var(--navchart-inspector-top, 0px); width: 100%; height: auto; border: 0; }

  :where(div, p, span, code, ol, ul, li, form, button, input, select, textarea, table, tr, th, td) { all: revert; box-sizing: border-box; }
  :where(p, ol, ul) { margin: 0; padding: 0; list-style: none; }
  code { font: 12px ui-monospace, monospace; }
  button, input, select {
    min-width: 30px;
    min-height: 30px;
    padding: 0 10px;
    border: 1px solid var(--nci-stroke);
    border-radius: 6px;
    background: var(--nci-paper);
    color: inherit;
    font: inherit;
  }
  textarea { padding: 6px; border: 1px solid var(--nci-stroke); border-radius: 6px; background: var(--nci-ground); color: inherit; font: 12px ui-monospace, monospace; white-space: pre; resize: vertical; }
  input::placeholder { color: var(--nci-quiet); }
  button { cursor: pointer; }
  button:hover:enabled { background: var(--nci-ground); }
  button:disabled { border-style: dashed; color: var(--nci-stroke); cursor: not-allowed; }
  button[aria-pressed='true']:enabled { border-color: var(--nci-active); background: var(--nci-front); }
  :focus-visible { outline: 2px solid var(--nci-active); outline-offset: -2px; }

  .nci-row { display: flex; flex-wrap: wrap; gap: 6px; }
  .nci-bar { display: flex; align-items: start; gap: 6px; padding: 8px 12px; border-bottom: 1px solid var(--nci-rule); }
  .nci-bar > select { margin-right: auto; font-weight: 600; }
  .nci-bar > button { flex: none; }
  .nci-body { display: grid; grid-template: minmax(0, 5fr) minmax(0, 3fr) / minmax(0, 1fr); flex: 1; min-height: 0; }
  .nci-details { overflow-y: auto; overscroll-behavior: contain; }
  .nci-part { display: grid; gap: 6px; padding: 10px 12px; border-top: 1px solid var(--nci-rule); }
  .nci-part > p:empty { margin-top: -6px; }
  .nci-title, .nci-strong { font-weight: 600; }
  .nci-quiet { color: var(--nci-quiet); }
  .nci-field { display: flex; gap: 6px; }
  .nci-field > input { flex: 1; }
  [data-status='done'] { color: var(--nci-good); }
  [data-status='held'], [data-status='redirected'] { color: var(--nci-last); }
  [data-status='refused'], [data-status='invalid'] { color: var(--nci-bad); }

  .nci-branch { display: grid; grid-template-columns: 13em minmax(0, 1fr); align-items: baseline; gap: 6px; }
  .nci-load { display: flex; align-items: start; justify-content: space-between; gap: 6px; padding: 3px 0; }
  .nci-load > button { flex: none; }
  .nci-tabs { flex: 1 0 100%; }
  .nci-tabs > ul { display: grid; gap: 4px; }
  .nci-stack { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px; }
  .nci-entry { padding: 1px 6px; border: 1px solid var(--nci-rule); border-radius: 4px; }
  .nci-entry[aria-current] { border-color: var(--nci-active); background: var(--nci-front); }
  table { width: 100%; border-collapse: collapse; color: inherit; font: inherit; }
  th { color: var(--nci-quiet); font-weight: 400; }
  th, td { padding: 3px 8px 3px 0; border-bottom: 1px solid var(--nci-rule); text-align: left; vertical-align: baseline; }
  th, td:nth-child(-n + 2) { white-space: nowrap; }

  .nci-chart { display: grid; grid-template: minmax(0, 1fr) auto auto / minmax(0, 1fr) auto; align-items: center; }
  .nci-frame { grid-area: 1 / 1 / 2 / 3; align-self: stretch; overflow: hidden; background: var(--nci-ground); }
  p.nci-frame { display: grid; place-items: center; padding: 24px; }
  div.nci-frame { cursor: grab; touch-action: none; user-select: none; -webkit-user-select: none; }
  .nci-zoom { grid-area: 2 / 2; padding: 6px 12px 0 0; }
  .nci-last { grid-area: 3 / 1 / 4 / 3; padding: 4px 12px 8px; }
  .nci-legend { grid-area: 2 / 1; padding: 6px 0 0 12px; font-size: 12px; }
  [data-key] { margin-right: 8px; white-space: nowrap; }
  [data-key]::before { content: ''; display: inline-block; width: 16px; margin-right: 4px; vertical-align: middle; }
  [data-key='active']::before { height: 8px; border: 2px solid var(--nci-active); background: var(--nci-lit); }
  [data-key='last']::before { border-top: 3px solid var(--nci-last); }
  [data-key='verb']::before { border-top: 2px dashed var(--nci-stroke); }

  svg { display: block; width: 100%; height: 100%; text-rendering: geometricPrecision; }
  text { fill: var(--nci-quiet); stroke: none; font: ${FONTS.line} ${FAMILY}; }
  .nci-name { fill: var(--nci-ink); font: ${FONTS.name} ${FAMILY}; }
  .nci-box > rect { fill: var(--nci-paper); stroke: var(--nci-stroke); }
  .nci-box[data-shape='any'] > rect { stroke-dasharray: 2 3; }
  .nci-box[data-active] > rect { fill: var(--nci-lit); stroke: var(--nci-active); stroke-width: 2; }
  .nci-box[data-front] > rect { fill: var(--nci-front); stroke-width: 3; }
  .nci-box[data-last] > rect { stroke: var(--nci-last); }
  .nci-start { fill: var(--nci-ink); }
  .nci-arrow { color: var(--nci-stroke); fill: none; stroke: currentColor; stroke-width: 1.25; }
  .nci-arrow[data-verb] { stroke-dasharray: 4 3; }
  .nci-arrow[data-last] { color: var(--nci-last); stroke-width: 2.5; }
  .nci-head { fill: currentColor; stroke: none; }
  .nci-label > rect { fill: var(--nci-ground); stroke: var(--nci-rule); }
  .nci-label > rect[data-last] { stroke: var(--nci-last); }
  .nci-label > text { fill: var(--nci-ink); text-anchor: middle; }
  .nci-label[data-verb] > text { font-style: italic; }
  g > text[data-last][y] { fill: var(--nci-last); text-decoration: underline; }

  @container (width >= 800px) {
    .nci-body { grid-template: minmax(0, 1fr) / minmax(0, 1fr) 380px; }
    .nci-details { border-left: 1px solid var(--nci-rule); }
  }
  @container (width < 800px) and (height < 600px) {
    .nci-body { grid-template-rows: max(220px, 76cqh) auto; overflow-y: auto; overscroll-behavior: contain; }
    .nci-details { overflow-y: visible; }
  }
}
`;
