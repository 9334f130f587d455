import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { PAGES, samplesOf } from '../support/docs.js';
import { largeTable } from '../support/large-table.js';
import { TYPE_TESTS, typeErrors } from '../support/type-check.js';

/** What the samples in the docs take from the app around them. */
const APP = `
  declare const Route: typeof import('backbone.vagus').Route;
  declare const Router: typeof import('backbone.vagus').Router;
  declare const outlets: typeof import('backbone.vagus').outlets;
  declare const router: import('backbone.vagus').Router;
  declare const AboutRoute, AdminRoute, ErrorRoute, HomeRoute, LoginRoute, NewPostRoute, NotFoundRoute;
  declare const OverviewRoute, PostRoute, UserRoute, ErrorView, FormView, Post, PostView, ShareView, SkeletonView;
  declare const askToKeepEditing, drawCrumbs, drawList, loadPosts, session, showAbout, track;
  declare const AddressRoute, HomeView, LayoutView, ListRoute, ListView, Order, Posts, templateView;
  declare const loginUrl, socketUrl, sentryOptions, ShopApp, shopRoutes;
  declare const Backbone, expect, require, test;
  interface ImportMeta { hot?: { accept(path: string, take: (module?: Record<string, any>) => void): void } }
  declare module '*/reports.js' { export default Route; }
  declare module '*/post.js' { export default Route; }
  declare module '*/admin.js' { export default {}; }
  declare module '*/pages.js';
  declare module 'jsdom';
  declare module 'node:assert/strict';
  declare module 'node:test';`;

describe('The types', () => {
  it('accept every sample in the docs', () => {
    const samples = PAGES.flatMap((page) =>
      samplesOf(page).map((code, index) => [
        `${page.replace('/', '-')}-${index}.ts`,
        `${code}export {};`,
      ]),
    );
    expect(samples).to.have.length.above(10);
    // What one sample registers would hold for all others in its program.
    const registers = ([, code]) => code.includes('interface Register');
    for (const group of [samples.filter(registers), samples.filter((it) => !registers(it))]) {
      const sources = { ...Object.fromEntries(group), 'app.d.cts': APP };
      expect(typeErrors(sources, { noImplicitAny: false })).to.deep.equal([]);
    }
  });

  for (const name of TYPE_TESTS) {
    it(`accept and refuse what ${name} says`, () => {
      const source = readFileSync(new URL(name, import.meta.url), 'utf8');
      expect(typeErrors({ [name]: source }, { noImplicitOverride: true })).to.deep.equal([]);
    });
  }

  it('find the one mistake among 200 routes', () => {
    const mistake = `router.visit({ name: 'child99', params: { id: 1 } });`;
    const errors = typeErrors({ 'large.ts': largeTable(200) + mistake });
    expect(errors).to.have.length(1);
    expect(errors[0]).to.contain('item99');
  });
});
