import { Route } from 'backbone.vagus';
import { template } from 'underscore';
import { FormView } from '../shell/form-view.js';

const EditView = FormView.extend({
  template: template(`
    <label>Title <input name="title" value="<%- title %>" required autofocus></label>
    <label>Description <textarea name="text" rows="4"><%- text %></textarea></label>
    <div class="actions"><button>Save</button> <span role="alert"></span></div>`),

  /** A patch leaves alone what somebody else has written in the other field. */
  send(changes) {
    return this.isDirty() && this.model.save(changes, { patch: true, wait: true });
  },
});

export const EditRoute = Route.extend({
  show({ issue, params }) {
    this.form = new EditView({ model: issue });
    this.listenTo(this.form, 'sent', () => {
      // Going back keeps the form out of the way of Back. A link that was followed meanwhile wins.
      if (!this.form.isLeaving) this.router.back({ to: { name: 'issue', params } });
    });
    return this.form;
  },

  preventNavigation(to) {
    return this.form.holds(to);
  },
});
