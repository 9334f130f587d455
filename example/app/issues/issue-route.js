import Backbone from 'backbone';
import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';
import { Issue } from './models.js';

const LayoutView = View.extend({
  template: template(`
    <h1><%- title %></h1>
    <nav class="tabs" aria-label="Issue">
      <a href="<%- href('issue') %>">Summary</a>
      <a href="<%- href('activity') %>">Activity</a>
      <a href="<%- href('edit') %>">Edit</a>
    </nav>
    <div data-outlet></div>`),
  templateContext() {
    return { href: (name) => this.options.router.href({ name, params: { id: this.model.id } }) };
  },
  // Drawing it all again would take the child route's view with it.
  modelEvents: { 'change:title': 'showTitle' },
  showTitle() {
    this.$('h1').text(this.model.get('title'));
  },
});

/** The layout around the tabs. It stays, with no new request, while the user moves between them. */
export const IssueRoute = Route.extend({
  preload: true,
  title() {
    return this.issue.get('title');
  },
  fetch({ params }) {
    this.issue = new Issue({ id: params.id });
    return this.issue.fetch();
  },
  show() {
    return new LayoutView({ model: this.issue, router: this.router });
  },
});

const SummaryView = View.extend({
  className: 'card',
  template: template(`
    <p><%- text %></p>
    <p><span class="label <%- label %>"><%- label %></span> <small><%- votes %> votes</small></p>`),
});

export const SummaryRoute = Route.extend({
  show() {
    return new SummaryView({ model: this.parent.issue });
  },
});

const ActivityView = View.extend({
  tagName: 'ol',
  className: 'card rows',
  template: template(`<% for (const { text } of items) { %><li><%- text %></li><% } %>`),
});

/** On a deep link, its request runs beside its parent's. */
export const ActivityRoute = Route.extend({
  preload: true,
  fetch(data) {
    data.activity = new Backbone.Collection();
    return data.activity.fetch({ url: `/api/issues/${data.params.id}/activity` });
  },
  show: ({ activity }) => new ActivityView({ collection: activity }),
});
