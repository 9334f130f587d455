import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';

const SummaryView = View.extend({
  className: 'card',
  template: template(`<p><%- text %></p><button class="quiet">Share</button>`),
  triggers: { 'click button': 'share' },
  modelEvents: { 'change:text': 'render' },
});

export const SummaryRoute = Route.extend({
  show({ issue, params }) {
    const view = new SummaryView({ model: issue });
    this.listenTo(view, 'share', () =>
      this.router.visit({ name: 'share', params }, { scroll: false }),
    );
    return view;
  },
});

const ShareView = View.extend({
  tagName: 'dialog',
  attributes: { 'aria-labelledby': 'share-title' },
  template: template(`
    <form method="dialog">
      <h2 id="share-title">Share this issue</h2>
      <label>Link <input readonly value="<%- link %>"></label>
      <button>Done</button>
    </form>`),
  templateContext() {
    return this.options;
  },
  triggers: { close: 'close' },
  onAttach() {
    this.el.showModal();
  },
  /** Closing it gives the focus back. */
  onBeforeDetach() {
    this.el.close();
  },
});

/** A modal that is a child of the summary, and so has that beneath it from a deep link too. */
export const ShareRoute = Route.extend({
  outlet: 'modal',
  show({ params }) {
    const summary = { name: 'issue', params };
    const view = new ShareView({ link: location.origin + this.router.href(summary) });
    // A visit would leave two entries of the summary for Back to pass.
    this.listenTo(view, 'close', () => this.router.back({ to: summary }));
    return view;
  },
});
