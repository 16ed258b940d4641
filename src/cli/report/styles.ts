/** The report's style sheet. The map and the findings scroll apart, so a step and its screen are in view together. */
export const STYLES = `
:root {
  color-scheme: light dark;
  --paper: light-dark(#fff, #1c1f26);
  --ground: light-dark(#f3f4f7, #101216);
  --lane: light-dark(#e8eaf0, #16181e);
  --ink: light-dark(#1b1e25, #eceef2);
  --quiet: light-dark(#515866, #aab1bf);
  --rule: light-dark(#ccd1db, #3a404c);
  --blue: light-dark(#1558d6, #82b1ff);
  --amber: light-dark(#874400, #ffc37d);
  --green: light-dark(#146c36, #6fd797);
  --red: light-dark(#b81f2d, #ff949c);
  --light: var(--blue);
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) var(--aside, 320px);
  height: 100dvh;
  margin: 0;
  background: var(--ground);
  color: var(--ink);
  font: 13px/1.35 system-ui, sans-serif;
  overflow-wrap: anywhere;
}
h1, h2, h3, p, ul, ol { margin: 0; padding: 0; }
h1 { font-size: 18px; }
h2 { margin-bottom: 8px; font-size: 14px; }
h3 { font-size: 13px; }
ul { list-style: none; }
code { color: var(--blue); font: 11.5px/1.35 ui-monospace, monospace; }
button, input { border: 1px solid var(--rule); border-radius: 6px; background: var(--paper); color: inherit; font: inherit; }
button, summary { cursor: pointer; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 1px; }
.quiet, .leads { color: var(--quiet); font-weight: 400; }
.flag, .verdict { padding: 1px 7px; border-radius: 10px; background: var(--red); color: var(--paper); font-size: 11px; font-weight: 600; white-space: nowrap; }

header {
  grid-column: 1 / -1;
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 12px;
  padding: 10px 16px;
  border-bottom: 1px solid var(--rule);
  background: var(--paper);

  input { width: 288px; margin-left: auto; padding: 6px 10px; }
}
.verdict { font-size: 13px; }
.verdict[data-status='passed'] { background: var(--green); }
.verdict[data-status='incomplete'] { background: var(--amber); }

main { overflow: auto; scroll-padding: 40px; }
#map { position: relative; display: grid; gap: 16px; padding: 16px; }
#map[data-mode='fault'] { --light: var(--red); }
.lanes { display: flex; flex-wrap: wrap; gap: 10px; }
.lane {
  flex: var(--columns) 1 calc(var(--columns) * 210px);
  max-width: calc(var(--columns) * 400px);
  padding: 8px;
  border-top: 3px solid var(--quiet);
  border-radius: 8px;
  background: var(--lane);

  &[data-kind='tab'], &[data-kind='stack'] { border-color: var(--blue); }
  &:is([data-kind='sheet'], [data-kind='cover'], [data-kind='alert']) { border-color: light-dark(#7a45c7, #c4a2ff); }
  .columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(190px, 100%), 1fr)); gap: 0 10px; }
  li { position: relative; padding-top: 6px; }
  li li { margin-left: 6px; padding-left: 8px; }
  li li::before, li li:not(:last-child)::after { content: ''; position: absolute; inset: 0 auto 0 0; border-left: 1px solid var(--quiet); }
  li li::before { width: 8px; height: 20px; border-bottom: 1px solid var(--quiet); border-bottom-left-radius: 4px; }
}
.card {
  position: relative;
  display: grid;
  align-content: start;
  width: 100%;
  padding: 4px 8px;
  text-align: start;

  .name > .quiet { display: inline-block; }
  img { max-width: 200px; margin: 4px 0 3px; aspect-ratio: 16 / 9; object-fit: cover; object-position: top; }
  &[data-lit], &[aria-pressed='true'] { z-index: 1; }
  &:hover, &[data-lit] { border-color: var(--light); }
  &[aria-pressed='true'] { border-color: var(--light); box-shadow: 0 0 0 2px var(--light); }
  &[data-flag='not reached'] { border-style: dashed; .flag { background: var(--quiet); } }
  &[data-steps]::after {
    content: attr(data-steps);
    position: absolute;
    inset: -8px -4px auto auto;
    z-index: 1;
    padding: 0 6px;
    border-radius: 10px;
    background: var(--light);
    color: var(--paper);
    font-weight: 700;
  }
  #map:is([data-mode='screen'], [data-mode='fault']) &:not([data-lit], [aria-pressed='true']) { border-color: transparent; background: none; filter: grayscale(); }
}
.continued { padding: 4px 8px; border: 1px dotted var(--quiet); border-radius: 6px; color: var(--quiet); }
img { display: block; width: 100%; border: 1px solid var(--rule); border-radius: 4px; }
.note { display: block; color: var(--quiet); font-size: 12px; }
.note:is([data-kind='enter'], [data-kind='leave'], [data-kind='select']) { color: var(--amber); }
.note[data-kind='loads'] { color: var(--green); }
.leads { font-size: 12px; }
svg { position: absolute; inset: 0; width: 100%; height: 100%; fill: var(--light); pointer-events: none; }
svg g path { fill: none; stroke: var(--light); stroke-width: 1.5; marker-end: url(#tip); }

aside {
  overflow: auto;
  border-left: 1px solid var(--rule);
  background: var(--paper);

  section { padding: 12px 16px; border-bottom: 1px solid var(--rule); }
  h3 { margin-top: 8px; }
  summary { padding: 5px 0; }
  ol { padding-left: 22px; }
}
.doubts .flag { background: var(--amber); }
.plain li { padding: 2px 0; }
.link { padding: 3px 0; border: 0; color: var(--blue); text-decoration: underline; }
.step { display: inline-grid; width: 100%; padding: 4px 8px; border-color: transparent; text-align: start; scroll-margin: 8px 0 52px; }
.step img { margin: 4px 0; }
.step:not([aria-current]) img { display: none; }
body:has(.step img) { --aside: min(440px, 40vw); }
.step[aria-current] { border-color: var(--red); }
.stepper { position: sticky; bottom: 0; display: flex; gap: 8px; padding: 6px 0; background: var(--paper); button { flex: 1; padding: 7px; } }
.count { display: flex; align-items: center; justify-content: space-between; padding: 3px 0; meter { width: 110px; } }

@media (width < 760px) {
  body { grid-template: auto minmax(0, 1fr) fit-content(38dvh) / minmax(0, 1fr); }
  header input { width: 100%; font-size: 16px; }
  .lane { max-width: none; }
  aside { max-height: 38dvh; border-top: 1px solid var(--quiet); border-left: 0; }
}
@media print {
  body { display: block; height: auto; }
}
`;
