// Turns what the app gives as a target into a fragment.
import { fragmentFor } from '../table/targets.js';
import type { AnyTarget, NamedTarget } from '../types/values.js';
import type { Owner } from './model.js';

export function resolveTarget({ app, table }: Owner, target: AnyTarget): string {
  const name = (target as Partial<NamedTarget> | undefined)?.name;
  return fragmentFor((name && app.shell?.tableWith(name, table)) || table, target);
}
