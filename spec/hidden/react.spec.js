// React pages that are hidden.
import Backbone from 'backbone';
import { shell } from 'backbone.vagus';
import { reactView, useUnsavedChanges } from 'backbone.vagus/react';
import { expect } from 'chai';
import React, { createElement as h, lazy, Suspense, useEffect, useRef, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { describeInWays, living } from '../support/keeping.js';
import { log, takeLog } from '../support/pages.js';
import { deferred, nextTask, quiet } from '../support/waiting.js';
import { AUDIO, isInReach, play, radios } from './parts.js';

const showing = (Component) => ({ show: () => reactView(h(Component)) });
const canHide = 'Activity' in React;

describeInWays('A React page', ({ open, keep }) => {
  it(`${canHide ? 'hides' : 'cannot hide'} its portal and ${canHide ? 'stops' : 'stop'} its effects, and keeps its state`, async () => {
    function Page() {
      useEffect(() => (log.push('effect'), () => void log.push('clean-up')), []);
      return createPortal(h('input', { className: 'drawer' }), document.body);
    }
    const app = await open(showing(Page));
    const drawer = document.querySelector('.drawer');
    drawer.value = 'draft';
    await app.visit('b');
    expect([drawer.checkVisibility(), takeLog().includes('clean-up')]).to.eql([!canHide, canHide]);
    await app.back();
    expect([isInReach(drawer), drawer.value, log.includes('effect')]).to.eql([
      true,
      'draft',
      canHide,
    ]);
  });

  if (canHide) {
    it('holds no modal dialog, sound or radio group in a portal', async () => {
      function Page() {
        const ref = useRef();
        useEffect(() => ref.current.showModal(), []);
        const dangerouslySetInnerHTML = useRef({ __html: AUDIO + radios('r', 1) }).current;
        return createPortal(h('dialog', { ref, dangerouslySetInnerHTML }), document.body);
      }
      const app = await open(showing(Page), radios('r', 3));
      const [player, radio] = document.querySelector('dialog').children;
      play(player);
      await app.visit('b');
      expect([isInReach(app.b.lastChild), player.paused]).to.eql([true, true]);
      await app.back();
      expect([isInReach(radio), radio.checked, !!radio.closest(':modal')]).to.eql([
        true,
        true,
        true,
      ]);
    });
  }

  it('stays in sight beneath a modal of stack mode', async () => {
    const routes = { m: living('M', { outlet: 'modal' }) };
    const app = await open(
      showing(() => h('h1', null, 'A')),
      '',
      { routes, stacks: true },
    );
    await app.visit('m');
    expect(app.inSight()).to.equal('A M');
    await app.visit('b');
    await app.back();
    expect(app.inSight()).to.equal('A M');
  });

  for (const closes of [false, true]) {
    it(`has its scroll and the dialog of an effect that ${closes ? 'closes' : 'leaves'} it, when it is back`, async () => {
      function Page() {
        const ref = useRef();
        useEffect(() => {
          const dialog = ref.current;
          dialog.showModal();
          return () => void (closes && dialog.close());
        }, []);
        const pane = h('pre', { style: { height: 20, overflow: 'auto' } }, '\n'.repeat(50));
        return [h('dialog', { ref, key: 1 }, h('button')), h('div', { key: 2 }, pane)];
      }
      const app = await open(showing(Page), '<button></button>');
      app.find('pre').scrollTop = 50;
      await app.visit('b');
      expect(isInReach(app.b.lastChild)).to.be.true;
      await app.back();
      expect([isInReach(app.find('dialog button')), app.find('pre').scrollTop]).to.eql([true, 50]);
    });
  }

  it('is guarded by useUnsavedChanges while Suspense shows its fallback, until the form is gone', async () => {
    const Never = lazy(() => deferred());
    const Form = () => void useUnsavedChanges(true);
    let setStep;
    function Page() {
      const [step, set] = useState('editing');
      setStep = (next) => flushSync(() => set(next));
      const content = [h(Form, { key: 1 }), step === 'waiting' && h(Never, { key: 2 })];
      return step !== 'gone' && h(Suspense, { fallback: h('h1', null, '…') }, content);
    }
    const app = await open(showing(Page));
    setStep('waiting');
    expect([app.inSight(), (await app.router.visit('b')).status]).to.eql(['…', 'blocked']);
    setStep('gone');
    expect((await app.router.visit('b')).status).to.equal('completed');
  });

  it('is guarded again when it is back', async () => {
    const app = await open(showing(() => void useUnsavedChanges(true)));
    await app.router.visit('b', { force: true });
    await app.back();
    expect((await app.router.visit('b')).status).to.equal('blocked');
  });

  for (const isShell of [false, true]) {
    it(`leaves a plain router's page alone, if its child has a slow exit${isShell ? ', under a shell' : ''}`, async () => {
      const exit = deferred();
      const Layout = living('P', { keep, ...showing(() => h('div', { 'data-outlet': '' })) });
      const routes = { p: { route: Layout, children: { '': living('X', { exit: () => exit }) } } };
      const app = await open('', '', { routes, at: 'p', plugins: isShell ? [shell()] : [] });
      const old = () => app.find('main').insertAdjacentHTML('beforeend', '<h1>OLD</h1>');
      new Backbone.Router({ routes: { old } });
      await app.visit('old');
      await nextTask();
      exit.resolve();
      await quiet();
      expect(app.inSight()).to.equal('OLD');
    });
  }
});
