// Keeps a hidden view silent.
import { findAll } from '../../elements.js';
import type { Rule, Suspended } from './rules.js';

const PLAYERS = 'audio, video';

export const MEDIA: Rule = {
  selector: `${PLAYERS}, iframe`,
  isDeep: true,
  apply(elements, view) {
    for (const element of elements) {
      // An iframe of another origin has no `contentDocument`.
      const { contentDocument } = element as Partial<HTMLIFrameElement>;
      const players = findAll(contentDocument ?? element, PLAYERS);
      for (const player of players) pause(player as HTMLMediaElement, view);
    }
  },
  listeners: { play: ({ target }, view) => pause(target as HTMLMediaElement, view) },
};

/** Only what would start by itself on a new page goes on when the view is back. */
function pause(player: HTMLMediaElement, view: Suspended): void {
  // A `play` event may be the app's own, on any element.
  if (player.paused !== false) return;
  player.pause();
  view.onEnd((isBack) => {
    if (isBack && player.autoplay && player.isConnected) player.play().catch(() => undefined);
  });
}
