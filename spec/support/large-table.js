/** The source of a router with `count` named routes, half of them children, and a call for each. */
export function largeTable(count) {
  const ids = Array.from({ length: count / 2 }, (_, id) => id);
  const definition = (id) => `'section${id}/:id(/)': {
    name: 'parent${id}', route: Route,
    children: { 'items/:item${id}(/:tab)': { name: 'child${id}', route: Route } },
  },`;
  const call = (id) => `router.visit({ name: 'child${id}', params: { id: 1, item${id}: 2 } });`;
  return `
    import { Route, Router } from 'backbone.vagus';
    const router = new Router({ routes: { ${ids.map(definition).join('')} } });
    ${ids.map(call).join('\n')}`;
}
