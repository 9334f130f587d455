// The panel's Timeline tab. It lists the latest navigations, newest first, each with a waterfall
// chart of its steps.
import type { Step, Trip } from '../timeline.js';
import { drawOnChange, h, note, type Child, type Sources, type Tab } from './dom.js';

/** Labels for the steps whose internal name is not that of a route's hook. */
const STEP_NAMES: Partial<Record<Step['name'], string>> = {
  before: 'before filter',
  after: 'after filter',
  load: 'code',
  preload: 'preloaded fetch',
};

export function timelineTab({ timeline: { trips } }: Sources): Tab {
  const list = h('div');
  const empty = note('No navigation yet.');
  const rows = new Map<Trip, Row>();

  function draw(): void {
    const listed = new Set(trips.values());
    for (const [trip, row] of rows) {
      if (listed.has(trip)) continue;
      row.element.remove();
      rows.delete(trip);
    }
    for (const trip of listed) {
      if (!rows.has(trip)) {
        // Only the newest row is expanded. Collapse the others, except those the user has toggled.
        for (const row of rows.values()) row.fold();
        const row = createRow(trip);
        rows.set(trip, row);
        list.prepend(row.element);
      }
      rows.get(trip)?.draw();
    }
    empty.hidden = rows.size > 0;
  }
  return { element: h('div', {}, empty, list), draw };
}

type Row = ReturnType<typeof createRow>;

function createRow(trip: Trip) {
  const summary = h('summary');
  const steps = h('div', { class: 'waterfall' });
  const element = h('details', { class: 'trip', open: '' }, summary, steps);
  const [drawSummary, drawSteps] = [drawOnChange(summary), drawOnChange(steps)];
  let isUsers = false;
  summary.onclick = () => void (isUsers = true);
  return {
    element,
    fold: () => void (element.open &&= isUsers),
    draw() {
      const end = trip.end ?? performance.now();
      drawSummary([trip, end], () => summaryOf(trip, end));
      drawSteps([trip, end], () => waterfallOf(trip, end));
    },
  };
}

function summaryOf(trip: Trip, end: number): Child[] {
  const { status = 'pending', url, cause, start } = trip;
  const verdict = verdictOn(trip);
  return [
    h('span', { class: `badge ${status}` }, status),
    h('span', { class: 'url' }, url),
    h('span', { class: 'muted' }, cause),
    h('span', { class: 'time' }, duration(end - start)),
    verdict && h('span', { class: 'verdict' }, verdict),
  ];
}

function verdictOn({ status, culprit, next, error }: Trip): string | undefined {
  const step = culprit && `${labelOf(culprit)} of ${culprit.level}`;
  switch (status) {
    case 'redirected':
      return `Redirected${next ? ` to ${next}` : ''}${step ? ` by ${step}` : ''}`;
    case 'blocked':
      return step && `Blocked by ${step}`;
    case 'failed':
      return step ? `Failed in ${step}: ${error}` : `Failed: ${error}`;
    default:
      if (!step) return undefined;
      if (next) return `Left for ${next} by ${step}`;
      return `Cancelled ${culprit.end === undefined ? 'during' : 'after'} ${step}`;
  }
}

function waterfallOf({ start, steps, culprit }: Trip, end: number): Child[] {
  if (!steps.length) return [note('No hook or handler ran.')];
  const percent = (time: number) => `${(100 * time) / (end - start || 1)}%`;
  const items = steps.map((step) => {
    const length = (step.end ?? end) - step.start;
    const bar = h('span', { class: `bar ${step.name}${step.hasFailed ? ' failed' : ''}` });
    // A strict Content-Security-Policy blocks a `style` attribute, but allows setting `style`
    // properties.
    Object.assign(bar.style, { left: percent(step.start - start), width: percent(length) });
    return h(
      'li',
      step === culprit ? { class: 'blamed' } : {},
      h('span', {}, labelOf(step)),
      h('span', { class: 'level' }, step.level),
      h('span', { class: 'track' }, bar),
      h('span', { class: 'time' }, `${step.end === undefined ? '≥ ' : ''}${duration(length)}`),
    );
  });
  return [h('ol', {}, ...items)];
}

const labelOf = ({ name, hook }: Step): string =>
  `${STEP_NAMES[name] ?? name}${hook ? ` ${hook}` : ''}`;

const duration = (time: number): string => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
