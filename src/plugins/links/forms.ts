// Works out where a GET form leads.
import { fragmentOnScreen } from '../../hooks/own-page.js';
import { extendQuery } from '../../hooks/targets.js';
import type { Router } from '../../router.js';
import { matches, unmasked } from '../elements.js';
import { fragmentOf, isForBrowser, prefixOf } from './anchors.js';

/**
 * The action of a form, as an href. One that names no path, such as `#` or `?a`, stands for the page on screen.
 * The browser would resolve it against the address, which may be of a page that is still loading.
 */
function resolveAction(router: Router, action: string): string {
  const anchor = action.replace(/^\?[^#]*/, '').replace(/^#$/, '');
  // In hash mode, what follows a `#` is a route.
  const isOwnPage = !anchor || (anchor[0] === '#' && !prefixOf(router).endsWith('#'));
  // A minifier would inline the call into a template, where r.js cannot parse it.
  return isOwnPage ? router.href('/' + fragmentOnScreen(router)) + anchor : action;
}

/** Nothing, for a form that posts, has a file or leads out of the app. */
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

  const query = Object.fromEntries(
    [...fields.keys()].map((key) => [key, fields.getAll(key) as string[]]),
  );
  // The fields take the place of the action's own query.
  return extendQuery(router, action.replace(/^([^?#]*|#[^?#]*)\?[^#]*/, '$1'), query);
}
