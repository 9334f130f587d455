import Backbone from 'backbone';
import { View } from 'backbone.marionette';
import { template } from 'underscore';
import { StaleView } from '../errors/stale-view.js';
import { FormView } from '../shell/form-view.js';
import { TabRoute } from './tab-route.js';

const EventsView = View.extend({
  tagName: 'ol',
  className: 'card rows',
  template: template(`<% for (const { text } of items) { %><li><%- text %></li><% } %>`),
  collectionEvents: { update: 'render' },
});

const post = (url, values) => new Backbone.Model(values).save(null, { url });

const CommentView = FormView.extend({
  template: () => `
    <label>Your comment <textarea name="text" rows="2" required></textarea></label>
    <div class="actions"><button>Comment</button> <span role="alert"></span></div>`,
  async send(values) {
    await post(`${this.model.url()}/comments`, values);
    this.el.reset();
  },
});

const VoteView = FormView.extend({
  className: 'actions',
  template: () => `<button class="quiet">Vote</button> <span role="alert"></span>`,
  async send() {
    this.model.set(await post(`${this.model.url()}/votes`));
  },
});

const ActivityView = View.extend({
  template: () => `
    <div class="stale-issue"></div>
    <div class="stale-events"></div>
    <div class="events"></div>
    <div class="comment"></div>
    <div class="vote"></div>`,
  regions: {
    staleIssue: '.stale-issue',
    staleEvents: '.stale-events',
    events: '.events',
    comment: '.comment',
    vote: '.vote',
  },
});

/** On a deep link, its request runs beside its parent's. */
export const ActivityRoute = TabRoute.extend({
  preload: true,
  initialize() {
    this.activity = new Backbone.Collection();
  },
  fetch({ params }) {
    return this.activity.fetch({ url: `/api/issues/${params.id}/activity` });
  },
  show({ issue }) {
    const { activity, parent } = this;
    const vote = new VoteView({ model: issue });
    this.form = new CommentView({ model: issue });
    // The parent shows the votes. In the background, a refresh that fails leaves the page up.
    this.listenTo(vote, 'sent', () => parent.refresh({ background: true }));
    this.listenTo(this.form, 'sent', () => this.refresh({ background: true }));

    const view = new ActivityView().render();
    view.showChildView('staleIssue', new StaleView({ source: issue, route: parent }));
    view.showChildView('staleEvents', new StaleView({ source: activity, route: this }));
    view.showChildView('events', new EventsView({ collection: activity }));
    view.showChildView('comment', this.form);
    view.showChildView('vote', vote);
    return view;
  },
  preventNavigation(to) {
    return this.form.holds(to);
  },
});
