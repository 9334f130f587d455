// A hover may build only a route that asks for it. The classes are text, so that no tool rewrites them.
import { Route } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes } from '../support/app.js';
import { log, pages, takeLog } from '../support/pages.js';

const ASKING = {
  'a field': 'preload = true;',
  'a minified field': 'a=1;preload=!0;',
  'a field from a constant': 'preload = ON;',
  'a field after a template': "html = `<a href='//a'>it's</a>`; preload = true;",
  'a field after a RegExp with two slashes': String.raw`url=/^https?:\/\//;preload=!0;`,
  'a field after a RegExp with a quote': `a=/"/;preload=!0;b="";`,
  'a field after a RegExp that seems to open a comment': 'a=/[/*]/;preload=!0;/**/',
  'a field after nested templates': 'a=`${`"`}`;preload=!0;b=`"`;',
  'a field after a comment in its line': '/* on */ preload = true;',
  'a field after a division and a comment': 'a=1/2;/* on */ preload = true;',
  'an assignment': 'constructor(o) { super(o); this.preload = ON; }',
  'a minified assignment': 'constructor(o){var t=super(o);t.preload=!0}',
  "a compiler's helper": 'constructor(o) { super(o); define(this, "preload", true); }',
};

const NOT_ASKING = {
  'a video': 'html = \'<video preload="none">\';',
  'a template over several lines': 'html = `<video\n preload=${ON}>`;',
  'a comment': '// preload = true;\n /*; preload = true */',
  'a call': 'show() { this.router.preload("a"); }',
  "an element's property":
    'show({ video, link }) { video.preload = "auto"; link.rel = "preload"; }',
  'an attribute': 'show({ video }) { video.setAttribute("preload", "none"); }',
  'a variable and an option': 'show() { const preload = 1; return { preload: true }; }',
};

function routeWith(members) {
  const source = `return class extends Route {
    ${members}
    initialize() { log.push('built'); }
    fetch() { log.push('fetched'); }
  }`;
  const define = (object, key, value) => (object[key] = value);
  return new Function('Route', 'log', 'define', 'ON', source)(Route, log, define, true);
}

let count = 0;

/** Gives what has happened to a route with these members. */
async function preload({ router }, members) {
  const path = `page${count++}`;
  takeLog();
  await router.route(path, routeWith(members)).preload(path);
  return takeLog();
}

describeInModes('The word preload', (mode) => {
  it('opts in as a field', async () => {
    const app = await mode.open({ routes: pages('a') });
    for (const [title, members] of Object.entries(ASKING)) {
      expect(await preload(app, members), title).to.deep.equal(['built', 'fetched']);
    }
  });

  it('builds no route anywhere else', async () => {
    const app = await mode.open({ routes: pages('a') });
    for (const [title, members] of Object.entries(NOT_ASKING)) {
      expect(await preload(app, members), title).to.be.empty;
    }
  });
});
