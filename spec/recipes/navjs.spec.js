import { outlets } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes, fixture } from '../support/app.js';
import { page, shown } from '../support/pages.js';

customElements.define(
  'shop-page',
  class extends HTMLElement {
    connectedCallback() {
      this.innerHTML = '<section data-outlet></section>';
    }
  },
);
customElements.define(
  'item-page',
  class extends HTMLElement {
    connectedCallback() {
      const { params, transition } = this.routeData;
      this.textContent = `${params.id} × ${transition.state.count ?? 0}`;
    }
  },
);

describeInModes('Coming from navjs', ({ open }) => {
  it('has custom elements as pages and sub-pages, with names, page state and app state', async () => {
    const main = fixture('');
    const context = { cart: [] };
    const routes = {
      a: page('A'),
      shop: { element: 'shop-page', children: { ':id': { name: 'item', element: 'item-page' } } },
    };
    const { router } = await open({ routes, context, plugins: [outlets({ main })] });
    expect(shown.route.context).to.equal(context);

    await router.visit({ name: 'item', params: { id: 'tea' } });
    expect(main.querySelector('shop-page section item-page').textContent).to.equal('tea × 0');
    router.setState({ count: 2 });
    await router.back();
    expect(main.textContent).to.equal('');
    await router.forward();
    expect(main.textContent).to.equal('tea × 2');
  });
});
