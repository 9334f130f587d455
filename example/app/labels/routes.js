// A section whose routes are loaded when a URL first falls under /labels.
import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';

const MEANINGS = {
  bug: 'Something does not work as it should.',
  docs: 'The manual is wrong or silent.',
  feature: 'Something new.',
  speed: 'Something is too slow.',
};

const index = template(`
  <h1>Labels</h1>
  <ul class="card rows">
    <% for (const name of names) { %><li><a href="<%- href(name) %>"><%- name %></a></li><% } %>
  </ul>`);

const label = template(`<h1>The label <%- name %></h1><p class="card"><%- meaning %></p>`);

const IndexRoute = Route.extend({
  title: 'Labels',
  show() {
    const href = (name) => this.router.href({ name: 'label', params: { name } });
    return new View({ template: () => index({ names: Object.keys(MEANINGS), href }) });
  },
});

const LabelRoute = Route.extend({
  title: ({ params }) => `The label ${params.name}`,
  show: ({ params: { name } }) =>
    new View({ template: () => label({ name, meaning: MEANINGS[name] }) }),
});

export default {
  '': { route: IndexRoute, meta: { crumb: 'Labels' } },
  ':name': { name: 'label', route: LabelRoute, constraints: { name: /bug|docs|feature|speed/ } },
};
