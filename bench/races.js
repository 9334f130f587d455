// Runs in the browser: a small app in the old style, and a user who does not wait for its pages.
import Backbone from 'backbone';
import { requests, Router, shell } from 'backbone.vagus';
import $ from 'jquery';

const $main = $('main');
const draw = (...answers) => $main.text(answers.map(({ text }) => text).join(' '));
const spin = () => $main.text('Loading');
const showError = () => errors++;
const Record = Backbone.Model.extend({ urlRoot: '/api' });
let errors = 0;
let settings;

const ProfileView = Backbone.View.extend({
  initialize() {
    this.listenTo(this.model, 'sync', this.render).listenTo(this.model, 'error', showError);
    this.model.fetch();
  },
  render() {
    draw(this.model.toJSON());
  },
});

/** Each handler has another of the usual idioms. */
const AppRouter = Backbone.Router.extend({
  routes: {
    about: () => draw({ text: 'about' }),
    'posts/:id'(id) {
      spin();
      new Record({ id: `post${id}` }).fetch({
        success: (it) => draw(it.toJSON()),
        error: showError,
      });
    },
    'users/:id'(id) {
      spin();
      new ProfileView({ model: new Record({ id: `user${id}` }) });
    },
    'tags/:id'(id) {
      spin();
      $.getJSON(`/api/tag${id}`)
        .then(({ text }) => $.getJSON(`/api/${text}-posts`))
        .then((posts) => draw(posts), showError);
    },
    async 'teams/:id'(id) {
      spin();
      try {
        draw(await $.getJSON(`/api/team${id}`), await $.getJSON(`/api/members${id}`));
      } catch {
        showError();
      }
    },
    'reports/:id'(id) {
      spin();
      settings ??= $.getJSON('/api/settings');
      $.when(settings, $.getJSON(`/api/report${id}`))
        .done(([first], [second]) => draw(first, second))
        .fail(showError);
    },
  },
});

/** What each page has to show. */
const PAGES = { about: 'about' };
for (const id of [1, 2]) {
  Object.assign(PAGES, {
    [`posts/${id}`]: `post${id}`,
    [`users/${id}`]: `user${id}`,
    [`tags/${id}`]: `tag${id}-posts`,
    [`teams/${id}`]: `team${id} members${id}`,
    [`reports/${id}`]: `settings report${id}`,
  });
}

const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));

/** An answer takes a few of jQuery's timers to be drawn. Counting turns outlasts those, however busy the machine is. */
async function untilQuiet() {
  for (let idleTurns = 0; idleTurns < 20; idleTurns = $.active ? 0 : idleTurns + 1) await sleep(5);
}

/** `moves` has three numbers from 0 to 1 for each: the pause before it, whether it is Back, and its link. */
async function race(moves) {
  settings = undefined;
  errors = 0;
  let depth = 0;
  for (const [pause, way, link] of moves) {
    await sleep(pause * 250);
    const moved = new Promise((resolve) => $(window).one('hashchange', resolve));
    const others = Object.keys(PAGES).filter((it) => it !== Backbone.history.getFragment());
    const isBack = way < 0.25 && depth > 0;
    depth += isBack ? -1 : 1;
    if (isBack) history.back();
    else $('<a>', { href: `#${others[Math.floor(link * others.length)]}` })[0].click();
    await moved;
  }
  await untilQuiet();
  if (errors) return 'error';
  if ($main.text() === 'Loading') return 'hang';
  return $main.text() === PAGES[Backbone.history.getFragment()] ? 'right' : 'wrong';
}

window.runRaces = async (hasPlugin, races) => {
  for (const type of ['error', 'unhandledrejection']) addEventListener(type, showError);
  $(document).on('ajaxError', showError);
  new AppRouter();
  if (hasPlugin) new Router({ plugins: [shell(), requests()] });
  location.hash = 'about';
  Backbone.history.start();
  const verdicts = [];
  for (const moves of races) verdicts.push(await race(moves));
  return verdicts;
};
