// The panel's style sheet. Sizes are in pixels, because `rem` would depend on the app's root font
// size.
export const STYLES = `
:host { all: initial !important; display: contents !important; }
@media print { aside { display: none; } }

aside {
  --back: #fff; --raised: #f4f5f8; --line: #dde0e7; --text: #1b1f2a; --muted: #596173;
  --accent: #4f46e5; --green: #11703a; --amber: #8f4d05; --red: #bb1c2c; --blue: #1560c0;
  --mono: 12px/18px ui-monospace, 'SF Mono', Menlo, Consolas, monospace;
  position: fixed; right: 12px; bottom: 12px; z-index: 2147483647;
  direction: ltr; color-scheme: light dark; color: var(--text);
  font: 13px/20px system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  aside {
    --back: #171922; --raised: #222531; --line: #363a4a; --text: #e7e9f0; --muted: #a3aabc;
    --accent: #aab2ff; --green: #62d68f; --amber: #f3bb5a; --red: #ff949c; --blue: #7dbaff;
  }
}

* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; border-radius: 6px; }
button, input { font: inherit; color: inherit; }
button, summary { cursor: pointer; }
ol, ul, dl, dd, p { margin: 0; padding: 0; list-style: none; }
h2 { margin: 14px 0 6px; font-size: 11px; letter-spacing: .06em; text-transform: uppercase; color: var(--muted); }
h3 { margin: 0 0 4px; font: var(--mono); font-weight: 700; overflow-wrap: anywhere; }
.muted, .note { color: var(--muted); font-weight: 400; }
.more { margin: 6px 0; padding: 2px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--raised); }

#toggle {
  padding: 4px 12px; border: 1px solid var(--line); border-radius: 15px; background: var(--back);
  color: var(--accent); font-weight: 600; box-shadow: 0 2px 8px #0003;
}
#toggle:focus-visible { outline-offset: 2px; }
#toggle[aria-expanded='true'] { border-color: var(--accent); background: var(--accent); color: var(--back); }

#panel {
  position: absolute; right: 0; bottom: 38px; overflow: hidden; container-type: inline-size;
  width: min(760px, 100vw - 40px); height: min(460px, 100vh - 70px);
  border: 1px solid var(--line); border-radius: 12px; background: var(--back); box-shadow: 0 12px 40px #0004;
}
#panel:not([hidden]) { display: flex; flex-direction: column; }
[role='tablist'] { display: flex; padding: 0 6px; border-bottom: 1px solid var(--line); background: var(--raised); }
[role='tab'] { padding: 9px 12px; border: 0; background: none; color: var(--muted); font-weight: 600; }
[role='tab'][aria-selected='true'] { color: var(--accent); border-bottom: 2px solid; margin-bottom: -1px; }
#content { flex: 1; padding: 0 16px; overflow: auto; overscroll-behavior: contain; }
/* The content always overflows by 1px, so that the wheel never scrolls the app's page. */
#content > div { min-height: calc(100% + 1px); padding: 4px 0 12px; }

.box { display: flex; gap: 10px; align-items: center; margin: 8px 0; }
label { font-weight: 600; white-space: nowrap; }
input { flex: 1; min-width: 0; padding: 6px 10px; border: 1px solid var(--muted); border-radius: 6px; background: var(--back); font: var(--mono); }
::placeholder { color: var(--muted); opacity: 1; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 4px 10px 4px 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: baseline; overflow-wrap: anywhere; }
th { font-size: 12px; }
th:first-child { width: 50px; }
th:nth-child(2) { width: 32%; }
td:first-child, td:last-child { color: var(--muted); }
td:nth-child(2), dl { font: var(--mono); }
dl { display: grid; grid-template-columns: auto 1fr; gap: 2px 16px; overflow-wrap: anywhere; }
dt, .key { color: var(--accent); }
dd, .string { color: var(--green); }
.number, .boolean { color: var(--blue); }

.trip { border-bottom: 1px solid var(--line); }
.trip > summary { display: grid; grid-template-columns: 10px 82px 1fr auto 62px; gap: 0 8px; align-items: baseline; padding: 7px 4px; }
.trip > summary::-webkit-details-marker { display: none; }
.trip > summary::before { content: ''; width: 6px; height: 6px; border: solid var(--muted); border-width: 0 1.5px 1.5px 0; box-sizing: border-box; transform: translateY(-2px) rotate(-45deg); }
.trip[open] > summary::before { transform: translateY(-3px) rotate(45deg); }
.badge { border: 1px solid; border-radius: 10px; color: var(--muted); font-size: 11px; font-weight: 600; line-height: 18px; text-align: center; }
.completed { color: var(--green); }
.redirected, .pending { color: var(--blue); }
.blocked, .notfound { color: var(--amber); }
.badge.failed { color: var(--red); }
.url, .level { font: var(--mono); overflow-wrap: anywhere; }
.time { font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
.verdict { grid-column: 3 / -1; color: var(--muted); overflow-wrap: anywhere; }
.waterfall { margin-bottom: 10px; padding: 6px 4px 6px 18px; border-radius: 8px; background: var(--raised); font-size: 12px; }
.waterfall li { display: grid; grid-template-columns: 2fr 2fr 4fr 62px; gap: 0 8px; align-items: center; overflow-wrap: anywhere; }
.level { color: var(--muted); }
.blamed, .blamed .level { font-weight: 700; }
.track { position: relative; height: 8px; margin-right: 3px; }
.bar { position: absolute; min-width: 3px; height: 100%; border-radius: 2px; background: var(--green); forced-color-adjust: none; }
.bar:is(.guard, .before, .after, .redirect) { background: var(--amber); }
.bar:is(.fetch, .preload) { background: var(--blue); }
.bar.load { background: var(--accent); }
.bar.exit { background: var(--muted); }
.bar:is(.failed, .error) { background: var(--red); }

.columns { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 0 20px; align-content: start; }
.card { margin-bottom: 8px; padding: 8px 12px; border-radius: 8px; background: var(--raised); }
.tree, .lists li { font: var(--mono); overflow-wrap: anywhere; }
.tree > li > div, .tree details > div { padding-left: 13px; }
.tree summary, .tree > li > div { padding-block: 3px; }
.lists li { padding: 2px 8px; border-left: 2px solid var(--line); }
.lists [aria-current] { border-color: var(--accent); background: var(--raised); color: var(--accent); font-weight: 700; }

@container (max-width: 520px) {
  .columns { grid-template-columns: minmax(0, 1fr); }
  :is(th, td):nth-child(3), .trip > summary > .muted { display: none; }
  .trip > summary { grid-template-columns: 10px 82px 1fr 62px; }
  .verdict { grid-column: 2 / -1; }
  .waterfall li { grid-template-columns: 1fr 1fr 62px; padding-bottom: 4px; }
  .track { grid-row: 2; grid-column: 1 / -1; height: 4px; }
}
`;
