/** One section of an app, in each router's syntax, with a URL for each route. `@` is its number. */
const SECTIONS = {
  plain: [
    { backbone: 's@', url: 's@' },
    { backbone: 's@/new', url: 's@/new' },
    { backbone: 's@/:id', url: 's@/ID' },
    { backbone: 's@/:id/edit', url: 's@/ID/edit' },
    { backbone: 's@/:id/comments/:comment', url: 's@/ID/comments/7' },
  ],
  // As Backbone apps write them: optional parts and slashes, even at the start.
  optional: [
    { backbone: 's@(/)', colon: 's@', url: 's@' },
    { backbone: 's@/list(/:page)(/)', colon: 's@/list/:page?', url: 's@/list/ID' },
    { backbone: '(/)s@/item/:id(/:tab)', colon: 's@/item/:id/:tab?', url: 's@/item/ID' },
    { backbone: 's@/user/:id(/:tab)(/)', colon: 's@/user/:id/:tab?', url: 's@/user/ID/posts' },
    { backbone: 's@/search(/:terms)', colon: 's@/search/:terms?', url: 's@/search' },
  ],
};

/** More than any peer's cache holds, so that matching is what is measured. */
const URL_COUNT = 4000;

export function createTable(shape, size) {
  const routes = Array.from({ length: size }, (_, index) => {
    const { backbone, colon = backbone, url } = SECTIONS[shape][index % 5];
    const fill = (text) => text.replace('@', Math.floor(index / 5));
    const tanstack = colon.replace(/:(\w+)\?/g, '{-$$$1}').replaceAll(':', '$');
    return {
      backbone: fill(backbone),
      colon: `/${fill(colon)}`,
      tanstack: `/${fill(tanstack)}`,
      url: fill(url),
    };
  });
  const visits = Array.from({ length: URL_COUNT }, (_, id) => {
    const route = routes[(id * 7919) % size];
    return { route, path: `/${route.url.replace('ID', id)}` };
  });
  // A round trip makes flat strings, like those that come from an address bar.
  return { routes, visits, paths: JSON.parse(JSON.stringify(visits.map(({ path }) => path))) };
}
