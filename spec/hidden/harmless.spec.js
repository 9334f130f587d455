// What a hidden page may not do to the page on screen.
import { links } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { afterSpec, describeInModes } from '../support/app.js';
import { describeInWays, living, openKeeping, viewOf } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { next, nextTask } from '../support/waiting.js';
import { AUDIO, clipped, findDeep, hitAt, isInReach, play, radios, untilLoaded } from './parts.js';

const BUTTON = '<button>On</button>';
const checkedIn = (root) => root.querySelector(':checked')?.value;

describeInWays('The top layer of a hidden page', ({ open, keep, mode }) => {
  it('holds no modal dialog of a web component, whose link has been followed', async () => {
    const html = `<spec-widget><a href="${mode.address('b')}">B</a></spec-widget>`;
    const app = await open(html, BUTTON, { plugins: [links()] });
    const [dialog] = findDeep(app.a, 'dialog');
    dialog.showModal();
    app.find('a').click();
    await next(app.router, 'navigate');
    expect(isInReach(app.b.lastChild)).to.be.true;
    await app.back();
    expect([dialog.matches(':modal'), isInReach(app.find('a'))]).to.eql([true, true]);
  });

  for (const html of [`<dialog>${BUTTON}</dialog>`, `<spec-widget>${BUTTON}</spec-widget>`]) {
    it(`holds none that it draws and opens later, as in ${html}`, async () => {
      const app = await open('', BUTTON);
      await app.visit('b');
      app.b.lastChild.focus();
      app.a.insertAdjacentHTML('beforeend', html);
      await nextTask();
      const [dialog] = findDeep(app.a, 'dialog');
      // A browser refuses that outside the document.
      if (keep === true) expect(() => dialog.showModal()).to.throw(DOMException);
      else dialog.showModal();
      await nextTask();
      expect([document.activeElement, isInReach(app.b.lastChild)]).to.eql([app.b.lastChild, true]);
      await app.back();
      expect(dialog.matches(':modal')).to.equal(keep !== true);
    });
  }

  it('has its dialog closed on Back, if it has closed that after the visit', async () => {
    const app = await open(`<dialog>${BUTTON}</dialog>`);
    const dialog = app.find('dialog');
    dialog.showModal();
    await app.visit('b');
    expect(dialog.open).to.be.true;
    dialog.close('done');
    await next(dialog, 'close');
    await app.back();
    expect([dialog.open, dialog.checkVisibility(), dialog.returnValue]).to.eql([
      false,
      false,
      'done',
    ]);
  });

  it('has the same dialog on top when it is back', async () => {
    const app = await open(`<dialog>${BUTTON}</dialog>`.repeat(2));
    const [top, beneath] = app.a.querySelectorAll('dialog');
    for (const dialog of [beneath, top]) dialog.showModal();
    await app.visit('b');
    expect(document.body.matches(':has(dialog[open])')).to.be.false;
    await app.back();
    expect([isInReach(top.firstChild), beneath.matches(':modal')]).to.eql([true, true]);
  });

  it('closes its popover, and cannot close that of the next page', async () => {
    const app = await open('<p popover>A</p>', '<p popover>B</p>');
    app.a.lastChild.showPopover();
    await app.visit('b');
    expect(app.a.lastChild.matches(':popover-open')).to.be.false;
    app.b.lastChild.showPopover();
    if (keep !== true) app.a.lastChild.showPopover();
    expect(app.b.lastChild.matches(':popover-open')).to.be.true;
  });

  it('gives up the full screen, a floating video and the pointer', async () => {
    const app = await open('<video></video>');
    const exits = {
      fullscreenElement: 'exitFullscreen',
      pictureInPictureElement: 'exitPictureInPicture',
      pointerLockElement: 'exitPointerLock',
    };
    // Only a real click is granted these.
    for (const [name, exit] of Object.entries(exits)) {
      const define = (key, value) =>
        Object.defineProperty(document, key, { value, configurable: true });
      define(name, app.a.lastChild);
      define(exit, async () => log.push(exit));
      afterSpec(() => delete document[name] && delete document[exit]);
    }
    await app.visit('b');
    expect(log).to.include.members(Object.values(exits));
  });
});

describeInWays('The sound of a hidden page', ({ open }) => {
  it('is paused, in a web component too, and stays so on Back', async () => {
    const app = await open(`${AUDIO}<spec-widget></spec-widget>`);
    const players = findDeep(app.a, 'audio');
    const paused = () => players.map((it) => it.paused);
    players.forEach(play);
    expect(paused()).to.eql([false, false]);
    await app.visit('b');
    expect(paused()).to.eql([true, true]);
    await app.back();
    expect(paused()).to.eql([true, true]);
  });

  it('is paused if it begins later', async () => {
    const app = await open('<spec-widget></spec-widget>');
    await app.visit('b');
    app.a.insertAdjacentHTML('beforeend', AUDIO);
    await nextTask();
    for (const player of findDeep(app.a, 'audio')) {
      play(player);
      await next(player, 'pause');
      expect(player.paused).to.be.true;
    }
  });

  it('goes on after Back if it has autoplay', async () => {
    const app = await open(AUDIO.replace('loop', 'loop autoplay'));
    play(app.a.lastChild);
    await app.visit('b');
    expect(app.a.lastChild.paused).to.be.true;
    await app.back();
    expect(app.a.lastChild.paused).to.be.false;
  });

  it('is paused in an iframe of the same origin', async () => {
    const app = await open('<iframe></iframe>');
    app.a.lastChild.srcdoc = AUDIO;
    await next(app.a.lastChild, 'load');
    const player = app.a.lastChild.contentDocument.querySelector('audio');
    play(player);
    expect(player.paused).to.be.false;
    await app.visit('b');
    expect(player.paused).to.be.true;
  });
});

describeInWays('A hidden page', ({ open, keep }) => {
  const STYLE = '<style>h1 { color: rgb(1, 2, 3) }</style>';
  const isStyled = (view) => getComputedStyle(view.firstChild).color === 'rgb(1, 2, 3)';

  it('styles nothing', async () => {
    const app = await open(STYLE);
    await app.visit('b');
    expect(isStyled(app.b)).to.be.false;
    await app.back();
    expect(isStyled(app.a)).to.be.true;
  });

  const LINK = '<link rel="stylesheet" href="data:text/css,h1 { color: rgb(1, 2, 3) }">';

  it('styles nothing by a link, and is styled by it each time it is back', async () => {
    const app = await open(LINK);
    const link = app.a.lastChild;
    await untilLoaded(link);
    for (const time of ['first', 'second']) {
      await app.visit('b');
      expect(isStyled(app.b), `the next page, the ${time} time`).to.be.false;
      await app.back();
      await untilLoaded(link);
      expect(isStyled(app.a), `the page on Back, the ${time} time`).to.be.true;
    }
  });

  it('has the linked sheet of its web component on Back', async () => {
    const app = await open(`${STYLE}<div></div>`);
    const shadowRoot = app.a.lastChild.attachShadow({ mode: 'open' });
    shadowRoot.innerHTML = `<h1>Inner</h1>${LINK}`;
    await untilLoaded(shadowRoot.lastChild);
    await app.visit('b');
    await app.back();
    await untilLoaded(shadowRoot.lastChild);
    expect(isStyled(shadowRoot)).to.be.true;
  });

  it('sets the colour scheme of the document only while it is on screen', async () => {
    const colourOf = (element) => getComputedStyle(element).color;
    const light = colourOf(document.body);
    const app = await open('<meta name="color-scheme" content="dark">');
    const dark = colourOf(app.a);
    expect(dark).not.to.equal(light);
    await app.visit('b');
    expect(colourOf(app.b)).to.equal(light);
    await app.back();
    expect(colourOf(app.a)).to.equal(dark);
  });

  it('takes no room once it is set aside', async () => {
    const app = await open(STYLE);
    const { offsetTop } = app.a;
    await app.visit('b');
    expect(app.b.offsetTop).to.equal(offsetTop);
  });

  it('styles nothing by what it draws later', async () => {
    const app = await open('');
    await app.visit('b');
    app.a.insertAdjacentHTML('beforeend', STYLE);
    await nextTask();
    expect(isStyled(app.b)).to.be.false;
  });

  for (const first of [radios('r', 1), '']) {
    it(`leaves the user's choice if it draws radio buttons ${first ? 'again' : 'for the first time'}`, async () => {
      const app = await open(first, radios('r', 1));
      await app.visit('b');
      app.b.lastChild.click();
      app.a.innerHTML = radios('r', 2);
      await nextTask();
      expect([checkedIn(app.a), checkedIn(app.b)]).to.eql(['2', '3']);
    });
  }

  it('leaves a choice that the next page has made by script', async () => {
    function show() {
      const view = viewOf(radios('r'));
      view.el.lastChild.checked = true;
      return view;
    }
    const app = await open('', { show });
    await app.visit('b');
    app.a.innerHTML = radios('r', 2);
    await nextTask();
    expect(checkedIn(app.b)).to.equal('3');
  });

  it('shares no clip path with the next page', async () => {
    const app = await open(clipped('c', 0), clipped('c', 20));
    const halves = (view) =>
      [0.25, 0.75].map((it) => hitAt(view.lastChild, it).matches('.clipped'));
    await app.visit('b');
    expect(halves(app.b)).to.eql([false, true]);
    await app.back();
    expect(halves(app.a)).to.eql([true, false]);
  });

  it('is not found by an id that the next page draws later, even within that task', async () => {
    const app = await open('<div id="chart"></div>');
    await app.visit('b');
    app.b.innerHTML = '<div id="chart"></div>';
    expect(document.getElementById('chart')).to.equal(app.b.firstChild);
    await nextTask();
    expect([...document.querySelectorAll('#chart')]).to.eql([app.b.firstChild]);
  });

  for (const order of ['ab', 'ba']) {
    it(`is not found by an id that is set later, first on page ${order[0]}`, async () => {
      const app = await open('');
      await app.visit('b');
      for (const name of order) {
        app[name].firstChild.id = 'title';
        await nextTask();
      }
      expect([...document.querySelectorAll('#title')]).to.eql([app.b.firstChild]);
    });
  }

  it('is not found by an id that is no CSS name', async () => {
    const html = '<b id="1:a.é b"></b>';
    const app = await open(html, html);
    await app.visit('b');
    expect(app.root.querySelectorAll('b')).to.have.length(1);
  });

  it('is not found among the many ids of a long list', async () => {
    const rows = (from) =>
      Array.from({ length: 30 }, (_, it) => `<b id="row${from + it}"></b>`).join('');
    const app = await open(rows(0), rows(29));
    await app.visit('b');
    expect(document.querySelectorAll('#row29')).to.have.length(1);
  });

  it('shares no name of a form, an anchor or a group of details', async () => {
    const html = '<form name="login"></form><a name="end"></a><details name="faq" open></details>';
    const app = await open(html, html);
    await app.visit('b');
    expect([document.forms.login, document.anchors.length, app.b.lastChild.open]).to.eql([
      app.b.querySelector('form'),
      1,
      true,
    ]);
  });

  const OPEN_DETAILS = '<details name="faq" open></details>';
  for (const [title, draw] of Object.entries({
    'draws one that is open': (el) => (el.innerHTML = OPEN_DETAILS),
    'draws one and opens it': (el) => {
      el.innerHTML = '<details name="faq"></details>';
      el.lastChild.open = true;
    },
    'draws two and opens the other': (el) => {
      el.innerHTML = `${OPEN_DETAILS}<details name="faq"></details>`;
      el.lastChild.open = true;
    },
    'gives an open one that name': (el) => (el.lastChild.name = 'faq'),
  })) {
    it(`has open details beside those of the next page, if it ${title}`, async () => {
      const app = await open('<details open></details>', OPEN_DETAILS);
      const openOnes = () => [app.a.lastChild.open, app.b.lastChild.open];
      await app.visit('b');
      draw(app.a);
      await nextTask();
      expect(openOnes()).to.eql([true, true]);
      app.b.lastChild.open = false;
      await nextTask();
      expect(openOnes()).to.eql([true, false]);
    });
  }

  it('leaves its details to the browser once the app has moved it', async () => {
    const app = await open('', OPEN_DETAILS);
    await app.visit('b');
    app.find('aside').append(app.a);
    app.a.innerHTML = OPEN_DETAILS;
    await next(app.a.lastChild, 'toggle');
    expect([app.a.lastChild.open, app.b.lastChild.open]).to.eql([false, true]);
  });

  it('adds no field to a form of the next page, or to one around its outlet', async () => {
    const main = (element) => {
      const form = element.appendChild(document.createElement('form'));
      return form.appendChild(document.createElement('div'));
    };
    const app = await open('<input name="first" required>', '<input name="second">', { main });
    await app.visit('b');
    const form = app.find('form');
    expect([[...new FormData(form).keys()], form.checkValidity()]).to.eql([['second'], true]);
  });

  it('has nothing in the document that is found there by its kind or its name', async () => {
    const named = ['img', 'map', 'iframe', 'embed', 'object'].map((it) => `<${it} name="x">`);
    const parts = ['<link>', '<base>', '<meta>', '<title>', '<slot>', '<input form="f">', ...named];
    const routes = { 'p/:n': living('P', { keep, show: ({ params }) => viewOf(parts[params.n]) }) };
    const app = await open('', '', { routes, at: 'b' });
    for (const [n, part] of parts.entries()) {
      await app.visit(`p/${n}`, 'b');
      expect(app.find(/\w+/.exec(part)[0]), part).to.be.null;
    }
  });

  it('lets the next page have a view transition under the same name', async () => {
    function show() {
      const view = viewOf('<h1>Page</h1>');
      view.el.style.viewTransitionName = 'page';
      return view;
    }
    const app = await open({ show }, { show });
    await app.visit('b');
    const isNamed = (it) =>
      it.checkVisibility() && getComputedStyle(it).viewTransitionName === 'page';
    expect([app.a, app.b].filter(isNamed)).to.eql([app.b]);
  });

  it('has no access key', async () => {
    const app = await open('<button accesskey="s"></button>');
    await app.visit('b');
    expect(findDeep(document, '[accesskey]')).to.be.empty;
    await app.back();
    expect(app.a.lastChild.accessKey).to.equal('s');
  });

  for (const [title, change] of Object.entries({
    'writes over its style': (view) =>
      view.$el.attr('style', 'display:block').prop('hidden', false),
    'takes a new element': (view) => {
      const { el } = viewOf('<h1>A</h1>');
      view.el.replaceWith(el);
      view.setElement(el);
    },
  })) {
    it(`stays out of sight if it ${title}`, async () => {
      const view = viewOf('<h1>A</h1>');
      const app = await open({ show: () => view });
      await app.visit('b');
      change(view);
      await nextTask();
      expect(app.inSight()).to.equal('B');
      await app.back();
      expect([app.inSight(), log.includes('A exit')]).to.eql(['A', false]);
    });
  }

  it('has no outlet that a later page would go into', async () => {
    const routes = { c: living('C', { outlet: '.side' }) };
    const app = await open('<p class="side"></p>', '', { routes });
    const side = app.root.appendChild(app.a.lastChild.cloneNode());
    await app.visit('b', 'c');
    expect(side.textContent).to.equal('C');
  });

  it('is not searched for ten small changes in a list of 10,000 rows', async function () {
    // Laying them out takes long on a busy machine.
    this.timeout(60_000);
    const app = await open(`<ul>${'<li><b>Row</b></li>'.repeat(10_000)}</ul>`, '<p id="other">');
    const list = app.a.lastChild;
    await app.visit('b');
    const searches = ['querySelectorAll', 'querySelector'].flatMap((name) =>
      [Element, Document, DocumentFragment].map(({ prototype }) => sinon.spy(prototype, name)),
    );
    for (let count = 0; count < 10; count++) {
      list.children[count].innerHTML = `<i id="changed${count}">Changed</i>`;
      await nextTask();
    }
    const calls = searches.flatMap((it) => it.getCalls());
    // A browser looks up one id in a table.
    const scans = calls.filter((it) => it.thisValue.contains(list) && !/^#\w+$/.test(it.args[0]));
    expect([calls.length > 0, scans.map((it) => it.args[0])]).to.eql([true, []]);
  });
});

describeInModes('A page that stack mode leaves in sight beneath a modal', (mode) => {
  async function open(html) {
    const routes = {
      a: living('A', {}, html),
      m: living('M', { outlet: 'modal' }, radios('r', 1)),
      b: living('B', {}, radios('r', 3)),
    };
    const app = await openKeeping(mode, { routes, stacks: true, limits: false });
    const page = app.find('main > div');
    return Object.assign(app, { page, modal: () => app.find('aside > div') });
  }

  it('has radio buttons of its own, with their names, also after drawing them again', async () => {
    const app = await open(radios('r', 2));
    await app.visit('m');
    app.modal().lastChild.click();
    expect([checkedIn(app.page), app.page.lastChild.name]).to.eql(['2', 'r']);
    app.page.innerHTML = radios('r', 1);
    await nextTask();
    expect([checkedIn(app.page), checkedIn(app.modal())]).to.eql(['1', '3']);
    await app.visit('b');
    await app.back();
    expect([checkedIn(app.page), checkedIn(app.modal())]).to.eql(['1', '3']);
    await app.back();
    expect([checkedIn(app.page), app.page.lastChild.form, document.forms.length]).to.eql([
      '1',
      null,
      0,
    ]);
  });

  it('plays on, and does not show its own dialog', async () => {
    const app = await open(`${AUDIO}<dialog>${BUTTON}</dialog>`);
    const [player, dialog] = app.page.querySelectorAll('audio, dialog');
    play(player);
    dialog.showModal();
    await app.visit('m');
    expect([player.paused, dialog.checkVisibility(), isInReach(app.modal().lastChild)]).to.eql([
      false,
      false,
      true,
    ]);
    await app.back();
    expect(isInReach(dialog.firstChild)).to.be.true;
  });
});
