// DOM helpers that are safe on any of the app's elements. Plugins use them instead of an element's
// own members, because the element may be a form, whose fields can hide those members.

/**
 * Returns the node itself or, for a form, a proxy with the form's real members. A field named
 * "remove" would otherwise hide `form.remove`. Do not store, compare or pass on the proxy.
 */
export function unmasked<T extends Node>(node: T): T {
  if (!(node instanceof HTMLFormElement)) return node;
  const members = Object.getPrototypeOf(node) as T;
  return new Proxy(members, {
    get(_members, name): unknown {
      const member: unknown = Reflect.get(members, name, node);
      return typeof member === 'function' ? member.bind(node) : member;
    },
    set: (_members, name, value) => Reflect.set(members, name, value, node),
  });
}

export const matches = (target: unknown, selector: string): boolean =>
  target instanceof Element && unmasked(target).matches(selector);

export const closest = (element: Element, selector: string): Element | null =>
  unmasked(element).closest(selector);

export const contains = (outer: Node | undefined, inner: Node | null | undefined): boolean =>
  !!outer && unmasked(outer).contains(inner ?? null);

export const isConnected = (node: Node | undefined): boolean =>
  !!node && unmasked(node).isConnected;

export const parentOf = (node: Node): ParentNode | null => unmasked(node).parentNode;

export const remove = (node: ChildNode): void => unmasked(node).remove();

/** Sets an attribute. Returns a function that restores its earlier value, or its absence. */
export function overrideAttribute(element: Element, name: string, text: string): () => void {
  const members = unmasked(element);
  const own = members.getAttribute(name);
  members.setAttribute(name, text);
  return () => (own === null ? members.removeAttribute(name) : members.setAttribute(name, own));
}

/** Like `querySelectorAll`, but the root itself counts too. */
export function findAll(root: ParentNode, selector: string): Element[] {
  const inner = unmasked(root).querySelectorAll(selector);
  return matches(root, selector) ? [root as Element, ...inner] : [...inner];
}

/**
 * The elements to check for a shadow root. For speed, it excludes the usual parts of long tables
 * and lists, which cannot have one.
 */
const POSSIBLE_HOSTS = ':not(a, form, li, option, td, th, tr)';

/** Returns the open shadow roots of `root` and its descendants, including nested ones. */
export function findShadowRoots(root: ParentNode): ShadowRoot[] {
  const found: ShadowRoot[] = [];
  const note = ({ shadowRoot }: ParentNode & { shadowRoot?: ShadowRoot | null }) => {
    if (shadowRoot) found.push(shadowRoot, ...findShadowRoots(shadowRoot));
  };
  note(unmasked(root));
  unmasked(root).querySelectorAll(POSSIBLE_HOSTS).forEach(note);
  return found;
}

/** Moves an element. Uses `moveBefore` where possible, so that iframes in it do not reload. */
export function moveInto(parent: ParentNode, element: Element, before: Node | null = null): void {
  const target: ParentNode & { moveBefore?: (node: Node, before: Node | null) => void } =
    unmasked(parent);
  const rootOf = (node: Node) => unmasked(node).getRootNode({ composed: true });
  if (target.moveBefore && rootOf(parent) === rootOf(element)) target.moveBefore(element, before);
  else target.insertBefore(element, before);
}
