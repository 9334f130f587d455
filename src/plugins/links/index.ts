// The `links` plugin. It turns clicks on links, and optionally GET forms, into navigations, and
// preloads a link's page when the user seems about to follow it. A "fragment" here is a URL as the
// router takes it. It starts with `/` under pushState, and with `#` in hash mode.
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
import { throwIfUncalled } from '../uncalled.js';

/** How long the pointer has to rest on a link before its page is preloaded, in milliseconds. */
const HOVER_DELAY = 50;

const isPlainClick = (event: MouseEvent): boolean =>
  !event.button && !event.metaKey && !event.ctrlKey && !event.shiftKey && !event.altKey;

export interface LinksOptions {
  /** `false` turns off preloading on hover, focus and touch. */
  preload?: boolean;
  /** The class to add to links that lead to the current page, or to a parent section. */
  activeClass?: string;
  /** With `true`, submitting a GET form navigates within the app, if its action matches a route. */
  forms?: boolean;
}

/** In hash mode, returns the element id that a link such as `#main` may refer to, or else `''`. */
const anchorIn = (fragment: string): string =>
  (fragment[0] === '#' && new URLSearchParams(`=${fragment.slice(1)}`).get('')) || '';

/**
 * Scrolls to and focuses the element that a link such as `#main` names, in hash mode. If the
 * browser followed the link, the router would take `main` for a URL and show a 404.
 */
function skipTo(fragment: string, event: Event): void {
  const element = revealAnchor(anchorIn(fragment));
  if (!element) return;
  event.preventDefault();
  unmasked(element).scrollIntoView();
  forceFocus(element);
}

/**
 * Makes plain `<a>` tags navigate through the router, marks the links to the current page, and
 * preloads the page of a link on hover, focus or touch.
 */
export function links(options: LinksOptions = {}): Plugin {
  throwIfUncalled('links', options);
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
      // A link to an anchor on this page is left to the browser, which handles scrolling, focus and
      // `:target` better than we could.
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

    /**
     * Navigates to `fragment`, with options from attributes such as `data-replace`. Each is read
     * from the first of `sources` that has it, so a submit button overrides its form.
     */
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
      // The user cannot click in a suspended page (one that was left, but stays alive). So that
      // page's script has faked this event, and must not navigate.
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

    /**
     * Handles a link that turns out to have no route. Until the lazy route table of `admin` has
     * loaded, it matches even `/admin/report.pdf`. If it has no such route, the router restores the
     * old URL, and we let the browser load `href`. In hash mode, we scroll to the element with that
     * id instead, if there is one.
     */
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

    // Listen on the window, so that the app's own handlers on the document run first, and can call
    // `preventDefault()`.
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
