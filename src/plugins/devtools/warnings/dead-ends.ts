// Warns when a navigation fails and the user sees no error page, which a `'*'` entry in
// `statusRoutes` would have shown.
import { inspectRouters } from '../../../hooks/inspection.js';
import type { BuiltInHooks } from '../../../types/built-in.js';
import type { PluginHooks, PluginObserver, PluginStep } from '../../../types/hooks.js';
import { whenSettled } from '../../results.js';
import { shorten } from '../text.js';

const WAY_OUT = "Add a '*' route to statusRoutes: it takes each failure that nothing else has.";

/**
 * If one of these steps has run, the new page counts as on screen, so there is no warning. A plain
 * handler function may have rendered the page before it threw.
 */
const DRAWN: readonly PluginStep['name'][] = ['handler', 'after'];

/** If one of these steps has run, the old page is gone. */
const SWAPPED: readonly PluginStep['name'][] = ['show', 'mount'];

export function watchDeadEnds(
  hooks: PluginHooks & BuiltInHooks,
  warn: (message: string, key: string) => void,
): PluginObserver {
  /**
   * For each navigation in progress, by id: the steps that it has run, and whether an `error` hook
   * has handled its failure.
   */
  const trails = new Map<number, { steps: Set<PluginStep['name']>; isHandled?: boolean }>();

  function hasStatusRoute(fragment: string, error: unknown): boolean {
    const status = String((Object(error) as { status?: unknown }).status);
    const failed: unknown = hooks.routes(fragment)[0]?.router;
    return inspectRouters(hooks)
      .filter(({ router, isShell }) => isShell || !failed || router === failed)
      .some(({ statusRoutes }) => statusRoutes.has('*') || statusRoutes.has(status));
  }

  return {
    start: ({ id }) => void trails.set(id, { steps: new Set() }),
    step({ id }, { name }) {
      const trail = trails.get(id);
      trail?.steps.add(name);
      if (!trail || name !== 'error') return undefined;
      return (result, hasThrown) =>
        whenSettled(result, hasThrown, (_value, hasFailed) => (trail.isHandled = !hasFailed));
    },
    end({ id, uriFragment, cause }, { status, routeData, error }) {
      const trail = trails.get(id);
      trails.delete(id);
      // Without `routeData`, the URL matched no route of a backbone.vagus router.
      if (status !== 'failed' || !routeData || !trail || trail.isHandled) return;
      const hasHad = (names: typeof DRAWN) => names.some((name) => trail.steps.has(name));
      if (hasHad(DRAWN) || hasStatusRoute(uriFragment, error)) return;

      const remaining = hasHad(SWAPPED) ? null : routeData.transition.from;
      const isAtOwnUrl = remaining?.uriFragment === routeData.uriFragment;
      // After a failed refresh, the page on screen still matches the URL, so there is no warning.
      if (isAtOwnUrl && cause === 'reload') return;
      const result =
        remaining && !isAtOwnUrl ? 'has left the old page under the new URL' : 'no page says so';
      warn(`"${shorten(uriFragment)}" has failed, and ${result}. ${WAY_OUT}`, 'dead end');
    },
  };
}
