import Backbone from 'backbone';
import {
  announce,
  links,
  outlets,
  progress,
  Router,
  scroll,
  viewTransitions,
} from 'backbone.vagus';
import { BuildsRoute } from './errors/builds-route.js';
import { ErrorRoute, NotFoundRoute } from './errors/status-routes.js';
import { ActivityRoute, IssueRoute, SummaryRoute } from './issues/issue-route.js';
import { EditRoute } from './issues/edit-route.js';
import { ListRoute, parseListQuery } from './issues/list-route.js';
import { AccountView, LoginRoute, requireLogin, Session } from './session/login-route.js';

const session = new Session();
new AccountView({ el: '#account', model: session }).render();

new Router({
  routes: {
    '': { redirect: { name: 'issues' } },
    issues: { name: 'issues', route: ListRoute, query: parseListQuery },
    'issues/:id': {
      name: 'issue',
      route: IssueRoute,
      constraints: { id: /\d+/ },
      children: {
        '': SummaryRoute,
        activity: { name: 'activity', route: ActivityRoute },
        edit: { name: 'edit', route: EditRoute, meta: { needsLogin: true } },
      },
    },
    reports: { load: () => import(/* webpackChunkName: "reports" */ './reports/report-route.js') },
    builds: BuildsRoute,
    login: { name: 'login', route: LoginRoute },
  },
  filters: [requireLogin],
  // A jqXHR has a `status`, so a failed request finds its page here. 0 is no answer at all.
  statusRoutes: { 404: NotFoundRoute, 500: ErrorRoute, 0: ErrorRoute },
  context: { session },
  plugins: [
    links(),
    outlets({ main: '#main' }),
    scroll(),
    announce(),
    progress(),
    viewTransitions(),
  ],
});

session.fetch().always(() => Backbone.history.start({ pushState: true }));
