// Works out the URL that a GET form submits to, so that the router can navigate there itself.
import { fragmentOnScreen } from '../../hooks/own-page.js';
import { extendQuery, queryOfFields } from '../../hooks/targets.js';
import type { Router } from '../../router.js';
import { matches, unmasked } from '../elements.js';
import { fragmentOf, isForBrowser, prefixOf } from './anchors.js';

/**
 * Returns a form's action as an href. An action without a path, such as `#` or `?a`, is resolved
 * against the page on screen. The browser would resolve it against the address bar, which may
 * already show the URL of a page that is still loading.
 */
function resolveAction(router: Router, action: string): string {
  const anchor = action.replace(/^\?[^#]*/, '').replace(/^#$/, '');
  // In hash mode, the text after `#` is a route, and not an anchor on this page.
  const isOwnPage = !anchor || (anchor[0] === '#' && !prefixOf(router).endsWith('#'));
  // This uses `+` and not a template literal: a minifier would inline the call into the template,
  // and r.js (the RequireJS optimizer) cannot parse the result.
  return isOwnPage ? router.href('/' + fragmentOnScreen(router)) + anchor : action;
}

/**
 * Returns the fragment (a URL as the router takes it) that a form submits to, with the fields as
 * its query. Returns `undefined` if the form is left to the browser, as when it posts, has a file
 * input or leads out of the app.
 */
export function fragmentOfForm(
  router: Router,
  { target, submitter }: SubmitEvent,
): string | undefined {
  const form = target as HTMLFormElement;
  const read = (name: string) =>
    submitter?.getAttribute(`form${name}`) ?? unmasked(form).getAttribute(name);
  const isBypassed = isForBrowser(form, read('target')) || matches(submitter, '[data-bypass]');
  if (isBypassed || /^(post|dialog)$/i.test(read('method') ?? '')) return undefined;

  const fields = new FormData(form, submitter);
  if ([...fields.values()].some((value) => value instanceof File)) return undefined;
  const href = resolveAction(router, read('action')?.trim() ?? '');
  const action = fragmentOf(form, prefixOf(router), href);
  if (action === undefined) return undefined;

  const query = queryOfFields(fields);
  // As in a browser, the form's fields replace any query that the action has.
  return extendQuery(router, action.replace(/^([^?#]*|#[^?#]*)\?[^#]*/, '$1'), query);
}
