import { View } from 'backbone.marionette';
import { template } from 'underscore';
import { StaleView } from '../errors/stale-view.js';

const ResultsView = View.extend({
  template: template(`
    <ul class="card rows">
      <% for (const { id, title, label, votes } of items) { %>
        <li>
          <a href="<%- issueHref(id) %>"><%- title %></a>
          <span class="label <%- label %>"><%- label %></span>
          <small><%- votes %> votes</small>
        </li>
      <% } %>
      <% if (!items.length) { %><li class="soft">No issue matches.</li><% } %>
    </ul>
    <nav class="pages" aria-label="Pages">
      <% if (page > 1) { %><a href="<%- pageHref(page - 1) %>">Previous</a><% } %>
      <% if (pages) { %><span tabindex="-1">Page <%- page %> of <%- pages %></span><% } %>
      <% if (page < pages) { %><a href="<%- pageHref(page + 1) %>">Next</a><% } %>
    </nav>`),

  templateContext() {
    const { router } = this.options;
    return {
      issueHref: (id) => router.href({ name: 'issue', params: { id } }),
      pageHref: (page) =>
        router.href({ name: 'issues', query: { ...router.location.query, page } }),
    };
  },

  modelEvents: { change: 'redraw' },

  /** A link that has the focus goes with the old results, so the focus needs a new home. */
  redraw() {
    const focused = this.el.contains(document.activeElement) && document.activeElement;
    this.render();
    if (!focused) return;
    const twin = [...this.$('.rows a')].find(({ href }) => href === focused.href);
    (twin ?? this.$('.pages span')[0])?.focus({ preventScroll: true });
  },
});

export const ListView = View.extend({
  template: () => `
    <h1>Issues</h1>
    <div class="tools" role="search">
      <label>Search <input type="search" name="q"></label>
      <label>Sort by
        <select name="sort">
          <option value="newest">Newest</option>
          <option value="votes">Votes</option>
          <option value="title">Title</option>
        </select>
      </label>
    </div>
    <div class="stale"></div>
    <div class="results"></div>`,

  regions: { stale: '.stale', results: '.results' },
  events: { 'input [name]': 'onInput' },
  modelEvents: { 'change:query': 'fillIn' },

  onRender() {
    this.fillIn();
    this.showChildView('stale', new StaleView({ source: this.model, route: this.options.route }));
    this.showChildView('results', new ResultsView(this.options));
  },

  fillIn() {
    const { q, sort } = this.model.get('query');
    this.$('[name=q]').val(q);
    this.$('[name=sort]').val(sort);
  },

  onInput({ target: { name, value } }) {
    // Each key would otherwise be a step for Back.
    const replace = name === 'q';
    this.options.router.setQuery({ [name]: value || undefined, page: undefined }, { replace });
  },
});
