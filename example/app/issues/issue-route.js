import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';
import { Issue } from './models.js';

const LayoutView = View.extend({
  template: template(`
    <h1><%- title %></h1>
    <p class="facts"><span class="label <%- label %>"><%- label %></span> <small><%- votes %> votes</small>
      <button type="button" class="quiet back">Back</button></p>
    <nav class="tabs" aria-label="Issue">
      <a href="<%- href('issue') %>" data-focus="false">Summary</a>
      <a href="<%- href('activity') %>" data-focus="false">Activity</a>
      <a href="<%- href('checks') %>" data-focus="false">Checks</a>
      <a href="<%- href('edit') %>">Edit</a>
    </nav>
    <div data-outlet></div>`),
  templateContext() {
    return { href: (name) => this.options.router.href({ name, params: { id: this.model.id } }) };
  },
  events: {
    // After a deep link there is no page behind, and the list takes this one's place.
    'click .back'() {
      this.options.router.back({ fallback: { name: 'issues' } });
    },
  },
  // The view of the child route stays in its outlet, with its input and its focus.
  modelEvents: { change: 'render' },
});

/** The layout around the tabs. It stays, with no new request, while the user moves between them. */
export const IssueRoute = Route.extend({
  preload: true,
  title: ({ issue }) => issue.get('title'),
  fetch(data) {
    // A refresh calls this again, and the views keep their model.
    data.issue = this.issue ??= new Issue({ id: data.params.id });
    return data.issue.fetch();
  },
  show({ issue }) {
    return new LayoutView({ model: issue, router: this.router });
  },
});
