// The way in for every navigation that the app starts: find out who asks, then ask the guards.
import { findAnswer, isSamePage } from '../app/matching.js';
import type { App, Owner, Transition } from '../app/model.js';
import { traceOrigin, waitingOnFilters } from '../app/origin.js';
import { cancel, createTransition, end, isLoading } from '../app/transition.js';
import { BackboneRouter, spells, toUrl, usesPath } from '../history/address.js';
import { isSamePlace } from '../history/entries.js';
import { catchUp } from '../history/position.js';
import { whenStill } from '../history/travel.js';
import type { VisitOptions } from '../types/navigation.js';
import { foldCase } from '../url/encoding.js';
import { isTooLong, parseUrl, type Url } from '../url/fragment.js';
import { refuseLength } from './dispatch.js';
import { passesGuards } from './guards.js';
import { block, giveUp, restore } from './traversal.js';

/** The arguments of `navigate`, which reach Backbone just as they were given. */
export type NavigateArguments = [fragment: string, options?: VisitOptions | boolean | undefined];

/** `router.navigate`: if the guards allow, it is Backbone's. That leads to `write` in write.ts. */
export function navigate(
  { app, router }: Owner,
  args: NavigateArguments,
  given?: Partial<Transition>,
): void {
  const request = createWrite(app, args[0], args[1], (transition) => {
    transition.phase = 'allowed';
    try {
      BackboneRouter.prototype.navigate.apply(router, args as [string]);
    } finally {
      // History is not started, or the app's own `navigate` has not called Backbone's.
      if (transition.phase === 'allowed') endUnchanged(transition);
    }
  });
  request.args = args;
  if (traceOrigin(Object.assign(request, given), submit)) submit(request);
}

export function createWrite(
  app: App,
  fragment: string,
  given: NavigateArguments[1],
  perform: Transition['perform'],
): Transition {
  const options = given && given !== true ? given : { trigger: !!given };
  if (options.trigger && typeof fragment === 'string' && isTooLong(fragment)) {
    return createTransition(app, 'stay', parseUrl(fragment), 'replace', refuseLength, options);
  }
  const url = targetOf(app, fragment, options);
  const request = createTransition(app, 'write', url, 'push', perform, options);
  request.isRespelt = !usesPath(app.backbone) && /^[#/]\//.test(fragment);
  return request;
}

/** Another spelling of the current page is the current page, or a login filter could go round for ever. */
function targetOf(app: App, fragment: string, { trigger }: VisitOptions): Url {
  const url = toUrl(app.backbone, fragment);
  const here = app.position?.current.url;
  const isAlike = trigger && here && looksAlike(url.path, here.path);
  return (isAlike && findAnswer(app, url)?.match?.url) || url;
}

function looksAlike(a: string, b: string): boolean {
  const fold = (path: string) => foldCase(path).replace(/\/$/, '');
  return a !== b && Math.abs(a.length - b.length) < 2 && fold(a) === fold(b);
}

/** Asks the guards about a request and performs it, after undoing any move that they left open. */
export function submit(request: Transition): unknown {
  const { app, kind, redirect } = request;
  cancel(app.requested);
  const { position } = app;
  if (position) {
    catchUp(position, isLoading(app));
    if (!redirect) restore(app);
    const { journey, current } = position;
    if (journey) {
      endWaitingFilters(request);
      // A redirect is for the entry that it began on.
      return whenStill(position, () =>
        redirect && !isSamePlace(position.current, current) ? cancel(request) : submit(request),
      );
    }
    if (kind === 'stay') request.url = current.url;
  }
  endWaitingFilters(request);
  // A listener of what was cancelled may have started another navigation.
  cancel(app.requested);

  app.requested = request;
  if (staysOnPage(request) || passesGuards(request, refuse)) return request.perform(request);
  return request.outcome && false;
}

/** The request may be a filter's refusal, which has to hold even if the request waits or is refused. */
function endWaitingFilters(request: Transition): void {
  if (request.options.trigger) for (const waiting of waitingOnFilters(request)) cancel(waiting);
}

/** Whether a request leaves the page as it is, so that no guard is asked and no route runs. */
export function staysOnPage({ app, kind, url, options, isRespelt }: Transition): boolean {
  const { backbone, position, pending } = app;
  if (kind !== 'write' || !position || !isSamePage(app, url, position.current.url)) return false;
  // Apps clear `fragment` to make Backbone run the current route again.
  const isThere = spells(backbone, backbone.fragment, url);
  return !options.trigger || (isThere && (!!pending || (position.page === 'whole' && !isRespelt)));
}

export function endUnchanged(transition: Transition): void {
  giveUp(transition, () => end(transition, { status: 'unchanged' }));
}

function refuse(request: Transition, by: Owner): void {
  block(request, by, (settle) =>
    submit({ ...request, id: undefined, settle, redirect: false, outcome: undefined }),
  );
}
