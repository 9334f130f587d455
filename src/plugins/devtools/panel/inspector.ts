// Shows any value as an expandable tree. A branch's values are read only when it is opened, and
// getters are never run.
import { count, nameOf, shorten } from '../text.js';
import { focusWithin, h, inBatches } from './dom.js';

const MAX_REMEMBERED = 200;

/** Returned by `read` in place of the value of a getter. */
const GETTER = Symbol();

/**
 * The members of an object or a list. They are read by index, so that a long array is never copied.
 */
interface Branch {
  readonly label: string;
  readonly size: number;
  at(index: number): [key: string, value: unknown];
}

export class Inspector {
  /** For each branch that the user has toggled, by its path: whether it is open. */
  private readonly choices = new Map<string, boolean>();

  show(value: object, path: string): HTMLElement {
    return this.list(branchOf(value), path, [value]);
  }

  /** Rebuilds the children of `element`, and moves the focus back to the branch that had it. */
  redraw(element: HTMLElement, build: () => HTMLElement[]): void {
    const focused = focusWithin(element);
    element.replaceChildren(...build());
    if (!focused) return;
    const summaries = [...element.querySelectorAll('summary')];
    const sameBranch = summaries.find(({ dataset }) => dataset.path === focused.dataset.path);
    (sameBranch ?? element.closest<HTMLElement>('[tabindex]'))?.focus({ preventScroll: true });
  }

  private list(branch: Branch, path: string, ancestors: unknown[]): HTMLElement {
    const list = h('ul', { class: 'tree' });
    const more = inBatches(list, branch.size, (index) => {
      const [key, value] = branch.at(index);
      return h('li', {}, this.member(shorten(key), value, `${path}\n${key}`, ancestors));
    });
    return h('div', {}, list, more);
  }

  private member(key: string, value: unknown, path: string, ancestors: unknown[]): HTMLElement {
    const line = (tag: 'div' | 'summary', text: string, kind: string) =>
      h(tag, {}, h('span', { class: 'key' }, `${key}: `), h('span', { class: kind }, text));
    let branch: Branch;
    try {
      const text = ancestors.includes(value) ? '(circular)' : leafText(value);
      if (text !== undefined) return line('div', shorten(text), typeof value);
      branch = branchOf(value as object);
    } catch {
      // Reading throws for a revoked proxy, or for a cross-origin window.
      return line('div', '(unreadable)', 'muted');
    }
    if (!branch.size) return line('div', branch.label, 'muted');

    const summary = line('summary', branch.label, 'muted');
    const details = h('details', {}, summary);
    const setOpen = (isOpen: boolean) => {
      details.open = isOpen;
      details.children[1]?.remove();
      if (isOpen) details.append(this.list(branch, path, [...ancestors, value]));
    };
    summary.dataset.path = path;
    summary.onclick = (event) => {
      event.preventDefault();
      if (this.choices.size >= MAX_REMEMBERED) this.choices.clear();
      this.choices.set(path, !details.open);
      setOpen(!details.open);
    };
    setOpen(this.choices.get(path) ?? (ancestors.length === 1 && /^(params|query)$/.test(key)));
    return details;
  }
}

function leafText(value: unknown): string | undefined {
  if (value === GETTER) return '(getter)';
  if (typeof value === 'string') return JSON.stringify(shorten(value));
  if (typeof value === 'function') return `function ${nameOf(value) ?? ''}`;
  if (value instanceof Node) return `<${value.nodeName.toLowerCase()}>`;
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (value instanceof Error || value instanceof RegExp) return value.toString();
  return Object(value) === value ? undefined : String(value);
}

function branchOf(value: object): Branch {
  const [cid, attributes, models] = ['cid', 'attributes', 'models'].map((key) => read(value, key));
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return listBranch('Array', value as ArrayLike<unknown>, 'item');
  }
  if (value instanceof Set) return listBranch('Set', [...value], 'item');
  if (value instanceof Map) return listBranch('Map', [...value], 'pair');
  if (Array.isArray(models) && 'pluck' in value) return listBranch('Collection', models, 'model');
  if (cid && attributes && 'idAttribute' in value) {
    return keyBranch('Model', attributes, 'attribute');
  }
  const { constructor } = (Object.getPrototypeOf(value) ?? {}) as { constructor?: unknown };
  return keyBranch(
    cid && 'render' in value ? 'View' : (nameOf(constructor) ?? 'Object'),
    value,
    'key',
  );
}

function listBranch(kind: string, items: ArrayLike<unknown>, noun: string): Branch {
  const size = items.length ?? 0;
  return {
    label: `${kind}, ${count(size, noun)}`,
    size,
    at: (at) => [String(at), read(items, at)],
  };
}

function keyBranch(kind: string, holder: object, noun: string): Branch {
  const keys = Object.keys(holder);
  const at = (index: number): [string, unknown] => [
    keys[index] as string,
    read(holder, keys[index] as string),
  ];
  return { label: `${kind}, ${count(keys.length, noun)}`, size: keys.length, at };
}

function read(holder: object, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  return descriptor?.get ? GETTER : descriptor?.value;
}
