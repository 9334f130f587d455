import { pluginHooks, type Plugin, type PluginPage, type PluginScreen } from '../../public.js';
import { revealAnchor } from '../anchor.js';
import { elementOf } from '../dom.js';
import { contains, isConnected } from '../elements.js';
import { copyCaret, focusedElement, FocusMemory, forceFocus, giveFocus } from '../focus.js';
import { isNewPage } from '../paths.js';
import { refuseRouter } from '../uncalled.js';
import { Drawing, HEADINGS } from './drawing.js';
import { Openers } from './openers.js';
import { findVisible, isVisible } from './visibility.js';

const VISUALLY_HIDDEN =
  'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';

const AUTOFOCUS = '[autofocus]:not(:disabled)';

const titledScreen = ({ screens }: PluginPage) =>
  screens.findLast((screen) => screen.route?.title !== undefined);

/** The title of the innermost route that has one. A parent's gets the data that the parent fetched. */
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

/** A status route is, even if it takes the place of a page that was being refreshed. */
function isAnnounced(page: PluginPage): boolean {
  const { error, transition } = page.routeData;
  return isNewPage(page) || (!!error && !!transition.from);
}

/** Does for a new page what a browser does for a new document: sets the title, moves focus, and says so. */
export function announce(...args: []): Plugin {
  refuseRouter('announce', ...args);
  return (router) => {
    const contents = new WeakMap<PluginScreen, HTMLElement | undefined>();
    /** The outermost element that a navigation has mounted. */
    const newContents = new WeakMap<PluginPage, HTMLElement>();
    const hooks = pluginHooks(router);
    const memory = new FocusMemory();
    const openers = new Openers();
    const fallbackTitle = document.title;
    /** The title that we have set, if any. Another one is the page's own. */
    let ourTitle: string | undefined;
    let hasShownError = false;
    let focusedBefore: WeakRef<HTMLElement> | undefined;
    /** For the latest page, if that is a plain handler's. */
    let drawing: Drawing | undefined;

    // Screen readers only watch a live region that is there before it changes.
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

    const placeFocus = (
      page: PluginPage,
      heading?: HTMLElement,
      returnedTo?: HTMLElement,
      opener?: HTMLElement,
    ) => {
      const content = findContent(page);
      // A view that has placed the focus itself knows best.
      const focused = focusedElement();
      const newContent = newContents.get(page);
      const isPlaced = newContent
        ? contains(newContent, document.activeElement)
        : focused && focused !== focusedBefore?.deref();
      // A tab that was to keep the focus may have gone with its page.
      const mustStay = page.focus === false && (focused ?? !focusedBefore);
      if (returnedTo) giveFocus(returnedTo);
      const isBack = returnedTo && focusedElement() === returnedTo;
      if (isBack || isPlaced || mustStay) return;
      const anchor = revealAnchor(page.routeData.transition.hash);
      const asked = [anchor, opener].find(isVisible);
      forceFocus(asked ?? findVisible(content, AUTOFOCUS) ?? heading ?? content);
      if (!asked && focusedElement() === content) noteFocus();
    };

    /** A search may build its page anew. A browser heeds `autofocus` only once in a document. */
    const refocusField = (page: PluginPage) => {
      const old = focusedBefore?.deref();
      const isRebuilt = old ?? (newContents.has(page) && page.focus !== false);
      if (!isRebuilt || !page.routeData.transition.from || isVisible(focusedElement())) return;
      const field = findVisible(findContent(page), AUTOFOCUS);
      if (!field) return;
      giveFocus(field);
      copyCaret(old, field);
    };

    /** What is drawn first may be only a placeholder, so a heading that takes its place is announced too. */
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
      // A page that is back is on screen even if its `update` fails.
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
        // An error, and the page after a Try again, are news even at the same path.
        const isErrorNews =
          (hooks.isErrorPage(page) || hasShownError) && page.routeData.transition.from;
        hasShownError = hooks.isErrorPage(page);
        if (!isNew && !isErrorNews) return refocusField(page);
        if (drawing) return announceOnceDrawn(page, drawing, title, returnedTo);
        const heading = findVisible(findContent(page), HEADINGS);
        // The user may be typing in a level above an error's view.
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
