import { watchLazyTable } from '../../hooks/lazy-tables.js';
import { tellOfRevisit } from '../../hooks/targets.js';
import { pluginHooks } from '../../router.js';
import type { Plugin } from '../../types/router.js';
import { findAnchor, revealAnchor } from '../anchor.js';
import { listenOnWindow } from '../dom.js';
import { unmasked } from '../elements.js';
import { forceFocus, isWithoutIntent } from '../focus.js';
import { isInSuspendedView } from '../outlets/suspension/marks.js';
import { fragmentOf, hrefOf, isForBrowser, isOnControl, linkOf, prefixOf } from './anchors.js';
import { markCurrentLinks } from './current.js';
import { fragmentOfForm } from './forms.js';
import { refuseRouter } from '../uncalled.js';

/** How long a pointer rests on a link before that counts as interest, in milliseconds. */
const HOVER_DELAY = 50;

const isPlainClick = (event: MouseEvent): boolean =>
  !event.button && !event.metaKey && !event.ctrlKey && !event.shiftKey && !event.altKey;

export interface LinksOptions {
  /** `false` turns off preloading on hover, focus and touch. */
  preload?: boolean;
  /** The class for links to the current page, or to a section above it. */
  activeClass?: string;
  /** `true` has a GET form navigate, if its action is a route. */
  forms?: boolean;
}

/** In hash mode, the id that a link such as `#main` may be meant for. */
const anchorIn = (fragment: string): string =>
  (fragment[0] === '#' && new URLSearchParams(`=${fragment.slice(1)}`).get('')) || '';

/** Left to the browser, such a link would lead to a page that is not found. */
function skipTo(fragment: string, event: Event): void {
  const element = revealAnchor(anchorIn(fragment));
  if (!element) return;
  event.preventDefault();
  unmasked(element).scrollIntoView();
  forceFocus(element);
}

/** Makes plain `<a>` tags navigate, marks those of the current page, and preloads where they lead. */
export function links(options: LinksOptions = {}): Plugin {
  refuseRouter('links', options);
  const { preload = true, activeClass = '', forms = false } = options;
  if (typeof activeClass !== 'string') {
    throw new TypeError(`links() needs a class name as its activeClass, such as 'active'.`);
  }
  return (router) => {
    const hooks = pluginHooks(router);
    const current = markCurrentLinks(router, activeClass.match(/\S+/g) ?? []);
    let hoverTimer: ReturnType<typeof setTimeout> | undefined;
    let stopWatching: (() => void) | undefined;

    const targetOf = (link: Element | undefined) =>
      link && !isForBrowser(link) ? fragmentOf(link, prefixOf(router)) : undefined;

    const onClick = (event: MouseEvent) => {
      if (event.defaultPrevented || !isPlainClick(event)) return;
      const link = linkOf(event);
      const fragment = targetOf(link);
      if (!link || fragment === undefined || isOnControl(event, link)) return;
      if (!hooks.handles(fragment)) return skipTo(fragment, event);
      const { href } = new URL(hrefOf(link) ?? '', link.baseURI);
      // The browser moves scroll, focus and `:target` to an anchor on this page better than we could.
      if (
        fragment[0] === '/' &&
        fragment.includes('#') &&
        href.split('#')[0] === location.href.split('#')[0] &&
        !link.matches('[data-replace]')
      ) {
        return;
      }
      follow(event, [link], fragment, href);
    };

    const onSubmit = (event: SubmitEvent) => {
      const fragment = event.defaultPrevented ? undefined : fragmentOfForm(router, event);
      if (fragment !== undefined && hooks.handles(fragment)) {
        follow(event, [event.submitter, event.target as Element], fragment, router.href(fragment));
      }
    };

    /** Of the `sources`, the first that has a data attribute decides. */
    const follow = (event: Event, sources: (Element | null)[], fragment: string, href: string) => {
      const read = (name: string) =>
        sources
          .map((it) => it && unmasked(it).getAttribute(`data-${name}`))
          .find((it) => it !== null);
      const isOff = (name: string) => read(name) === 'false';
      const isRevisit =
        !fragment.includes('#', 1) &&
        !isOff('trigger') &&
        !isOff('scroll') &&
        isOnThisPage(fragment);
      event.preventDefault();
      // No user can reach it, so this is a script of a page that is not on screen.
      if (isInSuspendedView(event)) return;
      prepareForMiss(event, fragment, href);
      router.navigate(fragment, {
        trigger: !isOff('trigger'),
        replace: read('replace') !== undefined && !isOff('replace'),
        ...(isOff('focus') && { focus: false }),
        ...(isOff('scroll') && { scroll: false }),
      });
      if (isRevisit) tellOfRevisit(router);
    };

    /** What a lazy table turns out not to have goes the way of any URL that no router matches. */
    const prepareForMiss = (event: Event, fragment: string, href: string) => {
      stopWatching?.();
      if (fragment[0] === '/') {
        stopWatching = watchLazyTable(router, fragment, () => location.assign(href));
      } else if (findAnchor(anchorIn(fragment))) {
        stopWatching = watchLazyTable(router, fragment, () => skipTo(fragment, event));
      }
    };

    const addressOf = (fragment: string) =>
      new URL(router.href(fragment.replace(/(?!^)#[^]*/, '')), location.href).href;
    const isOnThisPage = (fragment: string) =>
      addressOf(fragment) === addressOf(`/${router.location.uriFragment}`);

    const preloadLink = (link: Element | undefined) => {
      const fragment = targetOf(link);
      if (fragment !== undefined && hooks.handles(fragment)) void router.preload(fragment);
    };
    const onIntent = (event: Event) => isWithoutIntent() || preloadLink(linkOf(event));
    const onHover = (event: Event) => {
      const link = linkOf(event);
      clearTimeout(hoverTimer);
      if (link && event.type === 'mouseover') {
        hoverTimer = setTimeout(() => preloadLink(link), HOVER_DELAY);
      }
    };

    // On the window, so that the app's own handlers on the document have had their say.
    const stops = [
      listenOnWindow({ click: onClick, ...(forms && { submit: onSubmit }) }, { passive: false }),
      listenOnWindow(
        preload
          ? { mouseover: onHover, mouseout: onHover, focusin: onIntent, touchstart: onIntent }
          : {},
      ),
      hooks.listen({ afterMove: current.afterMove, afterSwap: current.afterSwap }),
      current.stop,
    ];
    return () => {
      clearTimeout(hoverTimer);
      stopWatching?.();
      for (const stop of stops) stop();
    };
  };
}
