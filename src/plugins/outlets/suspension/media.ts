// Pauses the audio and video of a hidden view, including any that start while it is hidden.
import { findAll } from '../../elements.js';
import type { Rule, Suspended } from './rules.js';

const PLAYERS = 'audio, video';

export const MEDIA: Rule = {
  selector: `${PLAYERS}, iframe`,
  isDeep: true,
  apply(elements, view) {
    for (const element of elements) {
      // For a same-origin iframe, search its document. A cross-origin one has no `contentDocument`.
      const { contentDocument } = element as Partial<HTMLIFrameElement>;
      const players = findAll(contentDocument ?? element, PLAYERS);
      for (const player of players) pause(player as HTMLMediaElement, view);
    }
  },
  listeners: { play: ({ target }, view) => pause(target as HTMLMediaElement, view) },
};

/**
 * Pauses a player. When the view is shown again, the player resumes only if it has `autoplay`, just
 * as on a newly rendered page.
 */
function pause(player: HTMLMediaElement, view: Suspended): void {
  // The app may dispatch a `play` event of its own on any element, where `paused` is undefined.
  if (player.paused !== false) return;
  player.pause();
  view.onEnd((isBack) => {
    if (isBack && player.autoplay && player.isConnected) player.play().catch(() => undefined);
  });
}
