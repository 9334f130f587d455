import { tellOfRevisit } from '../../hooks/targets.js';
import { pluginHooks } from '../../router.js';
import type { Plugin } from '../../types/router.js';
import { revealAnchor } from '../anchor.js';
import { listen } from '../dom.js';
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

/** In hash mode, a link such as `#main` that is for an element would lead to a page that is not found. */
function skipTo(fragment: string, event: Event): void {
  const name = fragment[0] === '#' && new URLSearchParams(`=${fragment.slice(1)}`).get('');
  const element = name && revealAnchor(name);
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

    const targetOf = (link: Element | undefined) =>
      link && !isForBrowser(link) ? fragmentOf(link, prefixOf(router)) : undefined;

    const onClick = (event: MouseEvent) => {
      if (event.defaultPrevented || !isPlainClick(event)) return;
      const link = linkOf(event);
      const fragment = targetOf(link);
      if (!link || fragment === undefined || isOnControl(event, link)) return;
      if (!hooks.handles(fragment)) return skipTo(fragment, event);
      // The browser moves scroll, focus and `:target` to an anchor on this page better than we could.
      if (
        fragment[0] === '/' &&
        fragment.includes('#') &&
        new URL(hrefOf(link) ?? '', link.baseURI).href.split('#')[0] ===
          location.href.split('#')[0] &&
        !link.matches('[data-replace]')
      ) {
        return;
      }
      follow(event, link, fragment);
    };

    const onSubmit = (event: SubmitEvent) => {
      const fragment = event.defaultPrevented ? undefined : fragmentOfForm(router, event);
      if (fragment !== undefined && hooks.handles(fragment)) {
        follow(event, event.target as Element, fragment);
      }
    };

    const follow = (event: Event, source: Element, fragment: string) => {
      const isOff = (name: string) => unmasked(source).getAttribute(`data-${name}`) === 'false';
      const isRevisit =
        !fragment.includes('#', 1) &&
        !isOff('trigger') &&
        !isOff('scroll') &&
        isOnThisPage(fragment);
      event.preventDefault();
      // No user can reach it, so this is a script of a page that is not on screen.
      if (isInSuspendedView(event)) return;
      router.navigate(fragment, {
        trigger: !isOff('trigger'),
        replace: unmasked(source).hasAttribute('data-replace') && !isOff('replace'),
        ...(isOff('focus') && { focus: false }),
        ...(isOff('scroll') && { scroll: false }),
      });
      if (isRevisit) tellOfRevisit(router);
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
      listen({ click: onClick, ...(forms && { submit: onSubmit }) }, { passive: false }),
      listen(
        preload
          ? { mouseover: onHover, mouseout: onHover, focusin: onIntent, touchstart: onIntent }
          : {},
      ),
      hooks.listen({ afterMove: current.afterMove, afterSwap: current.afterSwap }),
      current.stop,
    ];
    return () => {
      clearTimeout(hoverTimer);
      for (const stop of stops) stop();
    };
  };
}
