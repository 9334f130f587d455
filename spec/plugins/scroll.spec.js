import { outlets, scroll, viewTransitions } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { afterSpec, describeInModes, fixture } from '../support/app.js';
import { page, shown } from '../support/pages.js';
import { next, nextTask } from '../support/waiting.js';

function tall(height) {
  const element = document.createElement('div');
  element.innerHTML = `<div style="height:${height}px"></div><div id="end" style="height:${height}px"></div>`;
  return element;
}

const routes = {
  a: page('LIST', { fetch: nextTask, show: () => tall(3000) }),
  item: page('ITEM', { show: () => tall(1000) }),
};
const listShown = ({ router }) => shown.page ?? next(router, 'navigate');
const anchorTop = () =>
  Math.abs(Math.round(document.getElementById('end').getBoundingClientRect().top));

describeInModes('scroll()', (mode) => {
  let options;

  async function open(...more) {
    afterSpec(() => sessionStorage.removeItem('vagus:scroll'));
    scrollTo(0, 0);
    options = { routes, plugins: [scroll(), ...more, outlets({ main: fixture('') })] };
    const app = await mode.open(options);
    await listShown(app);
    return app;
  }

  it('starts a new page at the top, and restores an old one after it is shown', async () => {
    const { router } = await open();
    scrollTo(0, 4000);
    await router.visit('item');
    expect(scrollY).to.equal(0);
    scrollTo(0, 300);
    await router.back();
    expect(scrollY).to.equal(4000);
    await router.forward();
    expect(scrollY).to.equal(300);
    await router.reload();
    expect(scrollY).to.equal(300);
  });

  it('restores inside a view transition too', async () => {
    const { router } = await open(viewTransitions());
    scrollTo(0, 4000);
    await router.visit('item');
    await router.back();
    expect(scrollY).to.equal(4000);
  });

  it('goes to the anchor, on a new page and on the same one', async () => {
    const { router } = await open();
    await router.visit('item#end');
    expect(anchorTop()).to.equal(0);
    await router.visit('a');
    scrollTo(0, 100);
    await router.visit('a#end');
    expect(anchorTop()).to.equal(0);
    await router.back();
    expect(scrollY).to.equal(100);
  });

  it('keeps the position for scroll: false and for setQuery', async () => {
    const { router } = await open();
    scrollTo(0, 500);
    await router.setQuery({ page: 2 });
    await router.visit('item', { scroll: false });
    expect(scrollY).to.equal(500);
  });

  it('writes and reads format 1 of sessionStorage', async () => {
    const app = await open();
    const { id } = history.state.vagus;
    scrollTo(0, 700);
    dispatchEvent(new Event('pagehide'));
    expect(sessionStorage.getItem('vagus:scroll')).to.equal(
      `{"version":1,"positions":[[${id},[0,700]]]}`,
    );
    sessionStorage.setItem('vagus:scroll', `{"version":1,"positions":[[${id},[0,900]]]}`);
    await app.restart(options);
    await listShown(app);
    expect(scrollY).to.equal(900);
  });

  it('works with blocked storage, and hands restoration back on destroy', async () => {
    for (const name of ['getItem', 'setItem']) sinon.stub(Storage.prototype, name).throws();
    const { router } = await open();
    await router.visit('item');
    scrollTo(0, 200);
    dispatchEvent(new Event('pagehide'));
    await router.back();
    await router.forward();
    expect([scrollY, history.scrollRestoration]).to.deep.equal([200, 'manual']);
    router.destroy();
    expect(history.scrollRestoration).to.equal('auto');
  });
});
