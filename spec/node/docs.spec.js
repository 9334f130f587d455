import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import { PAGES, readPage, recipe, root, samplesOf } from '../support/docs.js';

const run = (input) =>
  execFileSync(process.execPath, ['--input-type=module'], { cwd: root, input, encoding: 'utf8' });

describe('The docs', () => {
  it('have a first sample that shows a post', () => {
    const sample = samplesOf('README.md')[0].replace(
      /^Backbone\.history\.start.*/m,
      `Backbone.ajax = async ({ url, success }) => success({ title: url });
       (await import('backbone.vagus/testing')).startMemoryHistory({ url: '/posts/7' });`,
    );
    expect(run(sample)).to.equal('/api/posts/7\n');
  });

  it('have a test that passes in plain Node', () => {
    expect(run(samplesOf('docs/testing.md')[0])).to.match(/pass 1\n.*fail 0/);
  });

  /** Runs a recipe and then `steps`, in an app that is at its root. */
  const cook = (heading, steps) =>
    run(`import { Route, Router } from 'backbone.vagus';
      import { startMemoryHistory } from 'backbone.vagus/testing';
      const [PostRoute, track] = [Route, console.log];
      const router = new Router({ routes: { '': Route }, statusRoutes: { 500: Route } });
      const history = startMemoryHistory();
      await new Promise((resolve) => router.once('transition:end', resolve));
      ${recipe(heading, 'docs/recipes.md')}
      ${steps}`);

  it('have a login filter that keeps the query and the anchor', () => {
    const script = `import { Route, Router } from 'backbone.vagus';
      import { startMemoryHistory } from 'backbone.vagus/testing';
      const [LoginRoute, AdminRoute, session] = [Route, Route, { isValid: () => false }];
      const router = ${recipe('Filters and redirects')}
      startMemoryHistory();
      const { routeData } = await router.visit('admin?tab=2#reply');
      console.log(routeData.query.next);`;
    expect(run(script)).to.equal('admin?tab=2#reply\n');
  });

  it('have a redirect that keeps the query', () => {
    const steps = `await router.visit('articles/7?a=1&a=2#top'); track(...history.entries);`;
    expect(cook('A redirect that keeps the query', steps)).to.equal('/ /posts/7?a=1&a=2#top\n');
  });

  it('have a report of page views and errors', () => {
    const steps = `
      const Broken = Route.extend({ fetch: () => Promise.reject({ status: 500 }) });
      router.addRoutes({ 'posts/:id': Route, 'broken/:id': Broken, old: { redirect: 'posts/2' } });
      for (const target of ['posts/1', 'old']) await router.visit(target);
      await router.refresh();
      await router.visit('broken/1');`;
    expect(cook('Page views and errors by pattern', steps)).to.equal(
      'view posts/:id\nview posts/:id\nerror broken/:id { status: 500 }\n',
    );
  });

  it('have a plugin that marks a page as busy, but not for a poll', () => {
    const script = `import { Route } from 'backbone.vagus';
      import { startMemoryHistory } from 'backbone.vagus/testing';
      const document = { body: { classList: { toggle: console.log } } };
      ${recipe('Writing plugins', 'docs/writing-plugins.md')}
      router.addRoutes({ post: Route });
      startMemoryHistory();
      await router.visit('post');
      await router.refresh({ background: true });`;
    expect(run(script)).to.equal('busy true\nbusy false\nbusy false\nbusy false\n');
  });

  it('have a table of patterns that is true', () => {
    const rows = [
      ...readPage('docs/urls.md').matchAll(/^\| `(.*?)` +\| `(.*?)` +\| `(\{.*\})` +\|$/gm),
    ];
    expect(rows).to.have.length.above(10);
    for (const [, pattern, fragment, params] of rows) {
      const router = new Router({ routes: { [pattern]: Route } });
      expect(router.match(fragment).params).to.deep.equal(new Function(`return ${params}`)());
      router.destroy();
    }
  });

  it('link only to files and headings that exist', () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .trim()
        .replaceAll(' ', '-');
    for (const page of PAGES) {
      for (const [, file, anchor] of readPage(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
        const target = file ? join(dirname(page), file) : page;
        expect(existsSync(join(root, target)), `${page} → ${file}`).to.be.true;
        if (anchor) {
          expect(
            readPage(target)
              .match(/^#+ .*/gm)
              .map(anchorOf),
            `${page} → ${file}#${anchor}`,
          ).to.include(anchor);
        }
      }
    }
  });
});
