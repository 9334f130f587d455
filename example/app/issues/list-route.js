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

  fetch({ query }) {
    // The returned request is aborted if the user types on, or goes elsewhere.
    return this.results.fetch({ data: query, success: () => this.results.set({ query }) });
  },

  show() {
    return new ListView({ model: this.results, router: this.router });
  },

  /** With `update`, a change of the query keeps this route and its view, and so the caret. */
  update() {
    return this.refresh();
  },
});
