// Intercepts the history write that Backbone's `navigate` makes, so that we can store the URL and
// our stamp (the entry's position, in `history.state`) in a single write.
//
// Letting Backbone write and stamping the entry afterwards would be simpler. But browsers limit how
// many writes they accept, and each write costs more than all the rest of a navigation.
import { usesPath, type BackboneHistory } from './address.js';
import { wrap, type Method } from './wrap.js';

/**
 * Makes Backbone's next URL write call `onWrite` instead of reaching the browser. Returns a
 * function that ends the interception, in case no write came.
 */
export function divertWrite(
  backbone: BackboneHistory,
  onWrite: (fragment: string, replace: boolean) => void,
): () => void {
  const { history, root } = backbone;
  const divert = (fragment: string, replace: unknown) => {
    undo();
    onWrite(fragment, !!replace);
  };

  if (usesPath(backbone)) {
    backbone.history = new Proxy(history, {
      get(_, name: string) {
        if (name === 'pushState' || name === 'replaceState') {
          // Strip the root, which may lack its final slash, as in `/app?a=1`.
          return (_state: unknown, _title: string, url: string) =>
            divert(url.slice(root.length - (url.startsWith(root) ? 0 : 1)), name !== 'pushState');
        }
        const member: unknown = history[name as keyof typeof history];
        return typeof member === 'function' ? (member as Method).bind(history) : member;
      },
    });
  }
  const undo = usesPath(backbone)
    ? () => void (backbone.history = history)
    : wrap(backbone, '_updateHash', (_update, _location, fragment: string, replace) =>
        divert(fragment, replace),
      );
  return undo;
}
