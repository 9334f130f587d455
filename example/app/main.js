import Backbone from 'backbone';
import {
  announce,
  keep,
  links,
  outlets,
  perUser,
  progress,
  requests,
  Router,
  scroll,
  shell,
  skeletons,
  viewTransitions,
} from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { BuildsRoute } from './errors/builds-route.js';
import { ErrorRoute, NotFoundRoute } from './errors/status-routes.js';
import { HelpRouter } from './help/router.js';
import { ActivityRoute } from './issues/activity-route.js';
import { ChecksRoute } from './issues/checks-route.js';
import { EditRoute } from './issues/edit-route.js';
import { IssueRoute } from './issues/issue-route.js';
import { ListRoute, parseListQuery } from './issues/list-route.js';
import { ShareRoute, SummaryRoute } from './issues/summary-route.js';
import { AccountView } from './session/account-view.js';
import { LoginRoute } from './session/login-route.js';
import { followSession, requireLogin, Session } from './session/session.js';
import { BreadcrumbsView } from './shell/breadcrumbs.js';
import { skeletonOf } from './shell/skeleton.js';

// A request that is never answered has to fail too.
Backbone.$.ajaxSetup({ timeout: 15_000 });

const session = new Session();

const router = new Router({
  routes: {
    '': { redirect: { name: 'issues' } },
    issues: {
      name: 'issues',
      route: ListRoute,
      query: parseListQuery,
      meta: { crumb: 'All issues' },
    },
    'issues/:id': {
      name: 'issue',
      route: IssueRoute,
      constraints: { id: /\d+/ },
      meta: { crumb: ({ issue }) => `Issue ${issue.id}` },
      children: {
        '': { route: SummaryRoute, children: { share: { name: 'share', route: ShareRoute } } },
        activity: { name: 'activity', route: ActivityRoute, meta: { crumb: 'Activity' } },
        checks: { name: 'checks', route: ChecksRoute, meta: { crumb: 'Checks' } },
        edit: { name: 'edit', route: EditRoute, meta: { crumb: 'Edit', needsLogin: true } },
      },
    },
    reports: {
      load: () => import(/* webpackChunkName: "reports" */ './reports/report-route.js'),
      meta: { crumb: 'Reports' },
    },
    builds: BuildsRoute,
    labels: { children: () => import(/* webpackChunkName: "labels" */ './labels/routes.js') },
    login: { name: 'login', route: LoginRoute, meta: { crumb: 'Sign in' } },
  },
  filters: [requireLogin],
  // A jqXHR has a `status`, so a 404 finds its page here. '*' takes every other failure.
  statusRoutes: { 404: NotFoundRoute, '*': ErrorRoute },
  context: { session },
  plugins: [
    shell(),
    requests(),
    perUser(() => session.get('user')),
    links({ activeClass: 'active', forms: true }),
    outlets({ main: '#main', modal: '#modal' }),
    keep(),
    skeletons({ delay: 300, fallback: () => skeletonOf(1) }),
    scroll({ panes: ['#pane'] }),
    announce(),
    progress(),
    viewTransitions(),
    devtools(),
  ],
});

new HelpRouter({ session });
new AccountView({ el: '#account', model: session, router }).render();
new BreadcrumbsView({ el: '#breadcrumbs', router }).render();
followSession(session, router);

Backbone.history.start({ pushState: true });
