// Marks links as the URL changes. A link to the current page gets `aria-current="page"` and the
// active classes. A link to a parent section, such as `/posts` at `/posts/7`, gets only the
// classes.
import { queryOf } from '../../hooks/targets.js';
import type { Router } from '../../router.js';
import { fragmentOf, hrefOf, prefixOf } from './anchors.js';
import { keyOf, keysFor, LinkIndex } from './filing.js';
import { watchLinks } from './watch.js';

type Standing = 'page' | 'section' | undefined;

export function markCurrentLinks(
  router: Router,
  classes: readonly string[],
): Record<'afterMove' | 'afterSwap' | 'stop', () => void> {
  /**
   * The `aria-current` and the classes that we have added to each link. Only these are ever
   * removed, so any that the app has set itself stay.
   */
  const marks = new WeakMap<Element, { isCurrent: boolean; added: string[] }>();
  let keys = new Set<string | undefined>();
  let prefix: string | undefined;
  let isHashMode = false;

  const hasCurrentQuery = (fragment: string) => {
    const [its, current] = [queryOf(router, router.url(fragment)), router.location.query];
    return Object.keys({ ...its, ...current }).every(
      (key) => JSON.stringify(its[key]) === JSON.stringify(current[key]),
    );
  };

  const standingOf = (link: Element): Standing => {
    const fragment = fragmentOf(link, prefix as string);
    // A link with a `#anchor` points at a part of a page, so it is never marked.
    if (fragment === undefined || fragment.includes('#', 1)) return undefined;
    if (link.hasAttribute('data-exact') && !hasCurrentQuery(fragment)) return undefined;
    if (router.isActive(fragment, { exact: true })) return 'page';
    return classes.length && router.isActive(fragment) ? 'section' : undefined;
  };

  const mark = (link: Element, standing: Standing) => {
    const old = marks.get(link);
    if (!standing && !old) return;
    const isCurrent =
      standing === 'page' && (!!old?.isCurrent || !link.hasAttribute('aria-current'));
    if (isCurrent !== !!old?.isCurrent) {
      if (isCurrent) link.setAttribute('aria-current', 'page');
      else link.removeAttribute('aria-current');
    }
    const added = classes.filter((it) => old?.added.includes(it) || !link.classList.contains(it));
    for (const name of added) link.classList.toggle(name, !!standing);
    if (standing) marks.set(link, { isCurrent, added });
    else marks.delete(link);
  };

  const unmark = (link: Element) => mark(link, undefined);
  const file = new LinkIndex(unmark);

  /**
   * Returns a function that marks a link. It caches the result for each href, because many links
   * may share one, such as `#`.
   */
  const createMarker = () => {
    const standings = new Map<string, Standing>();
    return (link: Element) => {
      const href = `${link.hasAttribute('data-exact')} ${hrefOf(link)}`;
      if (!standings.has(href)) standings.set(href, standingOf(link));
      mark(link, standings.get(href));
    };
  };

  const watch = watchLinks((links) => {
    const check = createMarker();
    file.sweepIfGrown();
    // Iterating over a NodeList takes twice as long as indexing it.
    for (let at = 0, { length } = links; at < length; at++) {
      const link = links[at] as Element;
      const href = hrefOf(link);
      const key = href === undefined ? href : keyOf(href, isHashMode);
      file.add(link, key);
      if (keys.has(key)) check(link);
      else unmark(link);
    }
  });

  const unmarkAll = () => file.under(keys).forEach(unmark);

  const update = () => {
    // Whether the app uses hash URLs or pushState is known only once history has started, so the
    // prefix may change. All links are then scanned again.
    const isNewMode = prefix !== (prefix = prefixOf(router));
    if (isNewMode) unmarkAll();
    isHashMode = prefix.endsWith('#');
    const current = keysFor(router.href(`/${router.location.uriFragment}`), isHashMode);
    if (!isNewMode) {
      for (const key of current) keys.add(key);
      file.under(keys).forEach(createMarker());
    }
    keys = new Set(current);
    if (isNewMode) watch.scan();
  };

  update();
  return {
    afterMove: update,
    afterSwap: () => file.sweep(),
    stop() {
      watch.stop();
      unmarkAll();
    },
  };
}
