import { Route } from 'backbone.vagus';
import { ListView } from './list-view.js';
import { Results } from './models.js';

/** A Zod or Valibot schema would do here as well. */
export const parseListQuery = ({ q, sort, page }) => ({
  q: String(q ?? ''),
  sort: ['votes', 'title'].includes(sort) ? sort : 'newest',
  page: Math.max(1, parseInt(page) || 1),
});

/** The search, the order and the page live in the query, so Back and a shared link restore them. */
export const ListRoute = Route.extend({
  title: 'Issues',
  // Back shows the list at once, and then fetches it again.
  keep: true,

  initialize() {
    this.results = new Results();
  },

  async fetch({ query, transition }) {
    // The request is dropped if the user types on, or goes elsewhere.
    await this.results.set({ query }).fetch({ data: query });
    // For a page beyond the last, the server gives the last.
    const page = this.results.get('page');
    if (page === query.page) return;
    transition.redirect({ query: { ...this.router.location.query, page } });
  },

  show() {
    return new ListView({ model: this.results, route: this, router: this.router });
  },

  /** With `update`, a change of the query keeps this route and its view, and so the caret. */
  update() {
    // In the background, a search that fails leaves the box and its text where they are.
    return this.refresh({ background: true });
  },
});
