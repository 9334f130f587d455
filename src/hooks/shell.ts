// Implements the `shell` plugin: one router's filters, `preventNavigation`, plugins and
// `statusRoutes` apply to all routers on its history, including each plain `Backbone.Router`.
// `Shell` in app/model.ts describes the methods that the core calls.
import { ignore } from '../app/calls.js';
import { findHandler, handlersOf, type Handler } from '../app/matching.js';
import type { GuardHolder, Load, LoadFilter, Owner, Shell, Visit } from '../app/model.js';
import { appMethod, emit, report, tryAndReport } from '../app/owner.js';
import { beginOutside, currentEntry } from '../app/transition.js';
import { appOn } from '../backbone/membership.js';
import { watchReplacement } from '../history/replacement.js';
import { wrap } from '../history/wrap.js';
import { filtersOf } from '../pipeline/filters.js';
import { warnIfSkipped } from '../pipeline/mistakes.js';
import { open } from '../pipeline/open.js';
import { createRecord, type RouteRecord } from '../table/record.js';
import { captureRecord, matchAlone, type Match, type RouteTable } from '../table/table.js';
import type { BuiltInListeners } from '../types/built-in.js';
import type { PlainHandler } from '../types/definitions.js';
import type { PluginPage } from '../types/hooks.js';
import type { Filter } from '../types/navigation.js';
import type { Url } from '../url/fragment.js';
import { kindOf, listen, ownerBehind } from './listeners.js';

/** Makes `router` the shell. Returns a function that undoes that. */
export function serveAsShell(router: object): () => void {
  const owner = ownerBehind(router);
  const { app } = owner;
  if (app.shell) {
    throw new Error('There is a shell already. Give shell() to one router, or destroy the other.');
  }
  app.shell = new SharedSettings(owner);
  const relay = (page: PluginPage, event: string, argument: unknown) => {
    if ((page as Visit).owner !== owner) emit(owner, event, argument);
  };
  const stop = listen(owner, {
    start: (page) => relay(page, 'transition:start', page.routeData),
    end: (page, outcome) => relay(page, 'transition:end', outcome),
    afterSwap(page) {
      // Legacy routers rely on the history's `route` event to learn that their page is gone. A
      // status route, such as `404`, does not trigger that event by itself.
      if ((page as Visit).match.errorPage) {
        tryAndReport(owner, () => app.backbone.trigger('route', router, '', []));
      }
    },
    describe: () => [
      'Shell',
      [`Serves ${app.owners.length - 1} more of our routers, and all plain ones`],
    ],
  });
  const stopWatching = watchReplacement((history) => reportIfStarted(owner, history));
  return () => {
    stop();
    stopWatching();
    app.shell = undefined;
  };
}

/**
 * Reports an error if the app starts `other`, a replacement of `Backbone.history`, without a shell.
 * A shell covers only the history that it was created on, so its login check would not run.
 */
function reportIfStarted(owner: Owner, other: object): void {
  wrap(other, 'start', (start, ...args: unknown[]) => {
    if (owner.app.shell?.owner === owner && !appOn(other)?.shell) {
      const cause = 'Backbone.history was replaced, so the shell does not protect this app.';
      report(owner, new Error(`${cause} Make the shell after that.`));
    }
    return start(...args);
  });
}

/** Returns `listeners` without those whose kind is also among `others`. */
const without = (listeners: readonly BuiltInListeners[], others: readonly BuiltInListeners[]) =>
  listeners.filter((it) => !others.some((other) => kindOf(other) === kindOf(it)));

class SharedSettings implements Shell {
  /** The route record that we make for each handler of a plain router, by the handler's RegExp. */
  private readonly plainRecords = new WeakMap<RegExp, RouteRecord>();

  private readonly adopted = new WeakSet<Handler>();
  /** The RegExp of the plain router's handler that is running right now. */
  private calling: RegExp | undefined;

  readonly owner: Owner;

  constructor(owner: Owner) {
    this.owner = owner;
  }

  listeners(other: Owner, isForAll?: boolean): readonly BuiltInListeners[] {
    const { listeners } = this.owner;
    if (other === this.owner) return listeners;
    // The caller is looping over all routers, and so calls the shell's listeners anyway. Skip this
    // router's copies of the same plugins, except those with an explicit `kind`, whose options may
    // differ from the shell's.
    if (isForAll) return other.listeners.filter((it) => it.kind ?? without([it], listeners).length);
    return [...other.listeners, ...without(listeners, other.listeners)];
  }

  filters(load: Load, own: readonly Filter[]): readonly LoadFilter[] {
    const { regExp } = load.match.record;
    const isPlain = !!regExp && this.plainRecords.get(regExp) === load.match.record;
    if (load.owner === this.owner && !isPlain) return own;

    // The shell's before filters run first, and its after filters last. A function that both
    // routers list runs only once, as the shell's.
    const shared = filtersOf(this.owner);
    const fromShell = (when: keyof Filter): LoadFilter[] =>
      shared
        .filter((filter) => typeof filter[when] === 'function')
        .map((filter) => ({ [when]: filter[when], shellRouter: this.owner.router }));
    const unshared = (filter: Filter, when: keyof Filter) =>
      !shared.some((it) => it[when] && it[when] === filter[when]);
    const rest = (isPlain ? [] : own).flatMap((filter): Filter[] => {
      const ownHooks = (['before', 'after'] as const).filter((when) => unshared(filter, when));
      if (ownHooks.length === 2) return [filter];
      return ownHooks.filter((when) => filter[when]).map((when) => ({ [when]: filter[when] }));
    });
    for (const filter of shared) warnIfSkipped(load, filter);
    return [...fromShell('before'), ...rest, ...fromShell('after')];
  }

  guards(own: GuardHolder[]): GuardHolder[] {
    const { owner } = this;
    const guard: unknown = owner.router.preventNavigation;
    if (!guard) return own;
    const isSame = ([holder, { router }]: GuardHolder) =>
      holder === router && router.preventNavigation === guard;
    return [...own.filter((it) => !isSame(it)), [owner.router, owner]];
  }

  statusRecord(status: string): RouteRecord | undefined {
    const { router, statusRecords } = this.owner;
    const record = statusRecords.get(status);
    // Bind a handler that is given by name to the shell's router. Otherwise, the router whose page
    // has failed would look for that method among its own.
    if (typeof record?.handler !== 'string') return record;
    const method = appMethod(this.owner, record.handler) as (() => unknown) | undefined;
    return { ...record, handler: (method?.bind(router) ?? ignore) as PlainHandler };
  }

  tableWith(name: string, own: RouteTable): RouteTable {
    const tables = [own, this.owner.table, ...this.owner.app.owners.map(({ table }) => table)];
    // If no table has the name, prefer one with lazy `children` for its more helpful error message.
    const isLazy = ({ records }: RouteTable) => [...records].some((it) => it.loadTable);
    return tables.find((table) => table.named(name)) ?? tables.find(isLazy) ?? own;
  }

  match(url: Url): Match | undefined {
    const found = findHandler(this.owner.app, url);
    return found?.regExp ? this.matchPlain(found.regExp, url) : found?.match;
  }

  adoptHandlers(): void {
    const { app } = this.owner;
    for (const handler of handlersOf(app)) {
      if (handler.route.record || this.adopted.has(handler)) continue;
      this.adopted.add(handler);
      wrap(handler, 'callback', (callback, ...args: unknown[]) =>
        app.shell === this
          ? this.openPlain(handler.route, () => callback(...args))
          : callback(...args),
      );
    }
  }

  openPlain(pattern: RegExp, call: () => unknown): void {
    const { app } = this.owner;
    const dispatching = app.pending?.phase === 'dispatching' && app.pending;
    // A handler that `adoptHandlers` has wrapped may call `openPlain` again from inside. That must
    // not start a second navigation.
    if (!dispatching && this.calling === pattern) return void call();
    const transition = dispatching || beginOutside(app, currentEntry(app).url);
    if (!transition) return;
    open(transition, this.owner, this.matchPlain(pattern, transition.url), (prepareRun) => {
      if (!prepareRun()) return;
      this.calling = pattern;
      try {
        call();
      } finally {
        this.calling = undefined;
      }
    });
  }

  private matchPlain(pattern: RegExp, url: Url): Match {
    const record = this.plainRecords.get(pattern) ?? createRecord(pattern, ignore);
    this.plainRecords.set(pattern, record);
    // Backbone only needs a `test` method, so `pattern` may be any object, and may be frozen. So
    // capture params only with a real RegExp, and use a copy.
    const regExp = pattern instanceof RegExp ? new RegExp(pattern) : undefined;
    return { ...matchAlone(record, url), ...captureRecord({ ...record, regExp }, url) };
  }
}
