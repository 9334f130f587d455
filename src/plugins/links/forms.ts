// Works out where a GET form leads.
import { fragmentOnScreen } from '../../hooks/own-page.js';
import { extendQuery } from '../../hooks/targets.js';
import type { Router } from '../../router.js';
import { unmasked } from '../elements.js';
import { fragmentOf, isForBrowser, prefixOf } from './anchors.js';

/** Nothing, for a form that posts, has a file or leads out of the app. */
export function fragmentOfForm(
  router: Router,
  { target, submitter }: SubmitEvent,
): string | undefined {
  const form = target as HTMLFormElement;
  const read = (name: string) =>
    submitter?.getAttribute(`form${name}`) ?? unmasked(form).getAttribute(name);
  if (/^(post|dialog)$/i.test(read('method') ?? '') || isForBrowser(form, read('target'))) {
    return undefined;
  }

  const fields = new FormData(form, submitter);
  if ([...fields.values()].some((value) => value instanceof File)) return undefined;
  const action = fragmentOf(
    form,
    prefixOf(router),
    // A minifier would inline the call into a template, where r.js cannot parse it.
    read('action') || router.href('/' + fragmentOnScreen(router)),
  );
  if (action === undefined) return undefined;

  const query = Object.fromEntries(
    [...fields.keys()].map((key) => [key, fields.getAll(key) as string[]]),
  );
  // The fields take the place of the action's own query.
  return extendQuery(router, action.replace(/^([^?#]*|#[^?#]*)\?[^#]*/, '$1'), query);
}
