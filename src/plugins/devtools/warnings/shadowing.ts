// Warns of routes that can never run, because an earlier route matches all of their URLs.
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginHooks, PluginRoute } from '../../../types/hooks.js';
import { quote, toPattern } from '../text.js';

/** How long the check may block the main thread before it yields to a timer, in milliseconds. */
const SLICE = 5;
const MAX_SHAPES = 32;
const MAX_NAMED = 3;

/**
 * Pairs of sample values for a `:param` and a `*splat`. The samples are so varied that another
 * route is unlikely to match them all, unless it matches every URL of the checked route.
 */
const FILLINGS = [
  ['q', ''],
  ['7', '7'],
  ['Q~-~q', 'q/q/q/q/q/q/q/q/q'],
] as const;

/**
 * Checks the route table soon after this call, and again after a navigation if the table has
 * changed. Returns a function that stops it.
 */
export function watchTable(
  hooks: PluginHooks & BuiltInHooks,
  warn: (message: string) => void,
): () => void {
  let checked = '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  /**
   * The pairs of routes already reported. If a route later shadows more routes, the next warning
   * names only the new ones.
   */
  const reported = new Set<string>();

  const signature = () => JSON.stringify(hooks.routes().map(({ pattern }) => String(pattern)));

  function* check(): Generator<void> {
    let current = signature();
    while (checked !== current) {
      checked = current;
      const victims = new Map<string, string[]>();
      for (const route of hooks.routes()) {
        const rival = findRival(hooks, route);
        const winner = rival && quote(rival.pattern);
        if (winner) victims.set(winner, [...(victims.get(winner) ?? []), quote(route.pattern)]);
        yield;
      }
      // If routes were added or removed during the check, their indexes have shifted. Then the
      // results are discarded, and the check runs again.
      current = signature();
      if (checked === current) victims.forEach(report);
    }
  }

  function report(losers: string[], winner: string): void {
    const fresh = losers.filter((loser) => !reported.has(winner + loser));
    for (const loser of fresh) reported.add(winner + loser);
    if (!fresh.length) return;
    const more = fresh.length > MAX_NAMED ? ` and ${fresh.length - MAX_NAMED} more` : '';
    warn(
      `Route ${winner} takes every URL of ${fresh.slice(0, MAX_NAMED).join(', ')}${more}, which can never run. In one routes object the first match wins, and otherwise the one added last. Reorder them, or remove one.`,
    );
  }

  function work(steps: Generator<void>): void {
    const deadline = performance.now() + SLICE;
    timer = undefined;
    while (!steps.next().done) {
      if (performance.now() > deadline) return void (timer = setTimeout(work, 0, steps));
    }
  }

  const schedule = () => void (timer ??= setTimeout(work, 0, check()));
  const stop = hooks.observe({ end: schedule });
  schedule();
  return () => {
    stop();
    clearTimeout(timer);
  };
}

/**
 * Returns an earlier route that matches every sample URL of `route`, if there is one. Samples prove
 * nothing about a custom RegExp or `constraints`, so such cases are skipped, to avoid a false
 * warning.
 */
function findRival(hooks: PluginHooks & BuiltInHooks, route: PluginRoute): PluginRoute | undefined {
  const pattern = toPattern(route.pattern);
  // A parent route is skipped, because a child at the parent's own URL is meant to match first.
  if (pattern === undefined || route.definition?.children) return undefined;
  const hasParams = /:\w|\*/.test(pattern);
  let rivals: PluginRoute[] | undefined;

  for (const sample of samplesOf(pattern)) {
    const earlier = rivals;
    const isLeft = (index: number) =>
      earlier?.some((it) => it.index === index) ?? index < route.index;
    rivals = hooks.routesAmong(sample, isLeft).filter(({ pattern, definition }) => {
      return !hasParams || (toPattern(pattern) !== undefined && !definition?.constraints);
    });
    if (!rivals.length) break;
  }
  return rivals?.[0];
}

/** Returns sample URLs for every form that a pattern can take, each with and without a query. */
function samplesOf(pattern: string): Set<string> {
  const spelledOut = pattern
    .replace(/[^?*&=]+[?*]=:\w+&?/g, '')
    .replace(/([/.]?:\w+)\?(?=$|[/()#])/g, '($1)');
  const paths = shapesOf(spelledOut).flatMap((shape) =>
    FILLINGS.map(([param, splat]) => shape.replace(/\*+\w*/g, splat).replace(/:\w+/g, param)),
  );
  return new Set(paths.flatMap((path) => (/[?#]/.test(path) ? path : [path, `${path}?q=7`])));
}

/**
 * Expands a pattern into every combination of its optional `(…)` parts. Returns an empty list if
 * there are more than `MAX_SHAPES`.
 */
function shapesOf(pattern: string): string[] {
  const innermost = /\(([^()]*)\)/;
  let shapes = [pattern];
  while (shapes.some((shape) => innermost.test(shape))) {
    const halves = shapes.flatMap((it) => [it.replace(innermost, ''), it.replace(innermost, '$1')]);
    shapes = [...new Set(halves)];
    if (shapes.length > MAX_SHAPES) return [];
  }
  return shapes;
}
