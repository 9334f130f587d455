import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { FormView } from '../shell/form-view.js';

const LoginView = FormView.extend({
  template: () => `
    <label>Name (any will do) <input name="user" required autofocus autocomplete="username"></label>
    <div class="actions"><button>Sign in</button> <span role="alert"></span></div>`,
  failure: 'Signing in has failed.',
  send({ user }) {
    return this.model.signIn(user);
  },
});

export const LoginRoute = Route.extend({
  title: 'Sign in',
  show({ query: { next } }) {
    const form = new LoginView({ model: this.context.session });
    this.listenTo(form, 'sent', () => {
      // Anybody can write the query, so only a page of the app is followed.
      const isOurs = typeof next === 'string' && this.router.match(next);
      // Either way, the login page is out of the way of Back.
      if (isOurs) this.router.visit(next, { replace: true });
      else this.router.back({ to: { name: 'issues' } });
    });
    const view = new View({
      template: () => '<h1>Sign in</h1><div></div>',
      regions: { form: 'div' },
    });
    view.showChildView('form', form);
    return view;
  },
});
