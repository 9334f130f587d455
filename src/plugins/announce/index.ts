// The `announce` plugin. After a navigation, it sets the title, moves the focus and tells screen
// readers. A screen is one level of a page, and a plain handler is a route that is a function.
import { pluginHooks, type Plugin, type PluginPage, type PluginScreen } from '../../public.js';
import { revealAnchor } from '../anchor.js';
import { elementOf } from '../dom.js';
import { contains, isConnected } from '../elements.js';
import { copyCaret, focusedElement, FocusMemory, forceFocus, giveFocus } from '../focus.js';
import { isNewPage } from '../paths.js';
import { throwIfUncalled } from '../uncalled.js';
import { Drawing, HEADINGS } from './drawing.js';
import { Openers } from './openers.js';
import { findVisible, isVisible } from './visibility.js';

const VISUALLY_HIDDEN =
  'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';

const AUTOFOCUS = '[autofocus]:not(:disabled)';

const titledScreen = ({ screens }: PluginPage) =>
  screens.findLast((screen) => screen.route?.title !== undefined);

/**
 * Returns the title of the innermost route that has one. A `title` function gets the data of its
 * own route too, which a parent route may have fetched in an earlier navigation.
 */
function titleOf(page: PluginPage): string | undefined {
  const { routeData } = page;
  const route = titledScreen(page)?.route;
  const title: unknown = route?.title;
  if (typeof title !== 'function') return title as string | undefined;
  return title.call(route, {
    ...route?.routeData,
    ...routeData,
    transition: routeData.transition,
  }) as string;
}

/**
 * Whether to announce a page: it has a new path, or it is an error page, as after a failed refresh.
 * The first page is never announced.
 */
function isAnnounced(page: PluginPage): boolean {
  const { error, transition } = page.routeData;
  return isNewPage(page) || (!!error && !!transition.from);
}

/**
 * Does for a new page what a browser does for a new document: sets the title, moves the focus, and
 * announces the page to screen readers.
 */
export function announce(...args: []): Plugin {
  throwIfUncalled('announce', ...args);
  return (router) => {
    const contents = new WeakMap<PluginScreen, HTMLElement | undefined>();
    /** The outermost element that a navigation has mounted. */
    const newContents = new WeakMap<PluginPage, HTMLElement>();
    const hooks = pluginHooks(router);
    const memory = new FocusMemory();
    const openers = new Openers();
    const fallbackTitle = document.title;
    /** The title that this plugin last set. If `document.title` differs, the app has set it. */
    let ourTitle: string | undefined;
    let hasShownError = false;
    let focusedBefore: WeakRef<HTMLElement> | undefined;
    /** Watches for the latest page to render, if that page is a plain handler's. */
    let drawing: Drawing | undefined;

    // Add the live region now: screen readers ignore one that appears together with its text.
    const region = document.createElement('div');
    region.setAttribute('aria-live', 'polite');
    region.setAttribute('aria-atomic', 'true');
    region.style.cssText = VISUALLY_HIDDEN;
    const attachRegion = () => {
      if (!region.isConnected) (document.body as HTMLElement | null)?.append(region);
    };
    attachRegion();

    const findContent = (page: PluginPage) =>
      [...page.screens.map((screen) => contents.get(screen)), newContents.get(page)].findLast(
        isConnected,
      ) ??
      document.querySelector<HTMLElement>('main, [role="main"]') ??
      document.body;

    const setTitle = (page: PluginPage) => {
      const title = titleOf(page);
      if (title !== undefined || document.title === ourTitle) {
        document.title = title ?? fallbackTitle;
      }
      ourTitle = title === undefined ? title : document.title;
      return title;
    };

    const noteFocus = () => {
      const element = focusedElement();
      focusedBefore = element && new WeakRef(element);
    };

    /**
     * Moves the focus for a new page. `returnedTo` had the focus when this history entry was left,
     * and `opener` opened the child route, such as a modal, that has just closed.
     */
    const placeFocus = (
      page: PluginPage,
      heading?: HTMLElement,
      returnedTo?: HTMLElement,
      opener?: HTMLElement,
    ) => {
      const content = findContent(page);
      // If the new view has moved the focus itself, leave it there.
      const focused = focusedElement();
      const newContent = newContents.get(page);
      const isPlaced = newContent
        ? contains(newContent, document.activeElement)
        : focused && focused !== focusedBefore?.deref();
      // With `focus: false`, leave the focus alone, unless the focused element, such as a tab, was
      // removed with the old page.
      const mustStay = page.focus === false && (focused ?? !focusedBefore);
      if (returnedTo) giveFocus(returnedTo);
      const isBack = returnedTo && focusedElement() === returnedTo;
      if (isBack || isPlaced || mustStay) return;
      const anchor = revealAnchor(page.routeData.transition.hash);
      const asked = [anchor, opener].find(isVisible);
      forceFocus(asked ?? findVisible(content, AUTOFOCUS) ?? heading ?? content);
      if (!asked && focusedElement() === content) noteFocus();
    };

    /**
     * Focuses the `autofocus` field if a navigation to the same path has re-rendered the page and
     * lost the focus, as typing in a search box may. A browser obeys `autofocus` only once per
     * document.
     */
    const refocusField = (page: PluginPage) => {
      const old = focusedBefore?.deref();
      const isRebuilt = old ?? (newContents.has(page) && page.focus !== false);
      if (!isRebuilt || !page.routeData.transition.from || isVisible(focusedElement())) return;
      const field = findVisible(findContent(page), AUTOFOCUS);
      if (!field) return;
      giveFocus(field);
      copyCaret(old, field);
    };

    /**
     * Announces a plain handler's page once it has rendered. The first content may be a
     * placeholder, so a heading that replaces it is announced too.
     */
    const announceOnceDrawn = (
      page: PluginPage,
      drawn: Drawing,
      title?: string,
      returnedTo?: HTMLElement,
    ) => {
      let hasFocused = false;
      let spoken: { heading: Element; text: string | null } | undefined;
      const look = () => {
        if (spoken && drawn.hasUserActed) return drawn.stop();
        if (spoken?.heading.isConnected && spoken.heading.textContent === spoken.text) return;
        const content = findContent(page);
        const heading = drawn.findNewHeading(content);
        if (!heading && !drawn.hasFilled(content)) return;
        if (!drawn.hasUserActed && (heading || !hasFocused)) placeFocus(page, heading, returnedTo);
        hasFocused = true;
        const name = title ?? heading?.textContent ?? drawn.newTitle ?? '';
        if (region.textContent !== name) region.textContent = name;
        spoken = heading && { heading, text: heading.textContent };
      };
      region.textContent = '';
      hooks.whenLoaded(page, () => drawn.follow(look));
    };

    const stop = hooks.listen({
      kind: 'announce',
      beforeLoad() {
        memory.save();
        drawing?.stop();
      },
      beforeSwap(page) {
        memory.save();
        noteFocus();
        drawing?.stop();
        const isPlain = !page.screens.at(-1)?.route;
        drawing = isPlain && isAnnounced(page) ? new Drawing(region) : undefined;
      },
      mount(screen, content, page) {
        const element = elementOf(content);
        contents.set(screen, element);
        if (element && !newContents.has(page)) newContents.set(page, element);
      },
      // If a hidden page has come back (`kept` counts the levels that never left), set its title
      // now. If its `update` fails, the page stays visible but `afterSwap` is not called.
      reuse(screen, page) {
        const isBack = screen === page.screens.at(-1) && page.kept < page.screens.length;
        if (isBack) setTitle(page);
      },
      refresh(screen, page) {
        if (screen === titledScreen(page)) setTitle(page);
      },
      afterSwap(page) {
        const title = setTitle(page);
        const returnedTo = memory.arrive(hooks.entry().id, page.routeData.transition.cause);
        const opener = openers.arrive(page, focusedBefore);
        attachRegion();
        const isNew = isAnnounced(page);
        // Announce an error page, and the page after it (as after "Try again"), even at the same
        // path.
        const isErrorOrRecovery =
          (hooks.isErrorPage(page) || hasShownError) && page.routeData.transition.from;
        hasShownError = hooks.isErrorPage(page);
        if (!isNew && !isErrorOrRecovery) return refocusField(page);
        if (drawing) return announceOnceDrawn(page, drawing, title, returnedTo);
        const heading = findVisible(findContent(page), HEADINGS);
        // At the same path, do not take the focus away: the user may be typing in a parent route's
        // view while a child route shows the error.
        if (isNew || !focusedElement()) placeFocus(page, heading, returnedTo, opener);
        region.textContent = title ?? heading?.textContent ?? document.title;
      },
    });

    return () => {
      stop();
      drawing?.stop();
      region.remove();
    };
  };
}
