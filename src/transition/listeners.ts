import type { PluginListeners } from '../types/hooks.js';

type Moment = keyof PluginListeners;
type Listener<Name extends Moment> = NonNullable<PluginListeners[Name]>;

/** The plugins' listeners for one router. */
export class Listeners {
  #all: readonly PluginListeners[] = [];

  add(listeners: PluginListeners): () => void {
    this.#all = [...this.#all, listeners];
    return () => {
      this.#all = this.#all.filter((other) => other !== listeners);
    };
  }

  /** Calls every listener for a moment, and returns their answers. */
  call<Name extends Moment>(
    name: Name,
    ...args: Parameters<Listener<Name>>
  ): ReturnType<Listener<Name>>[] {
    const answers: ReturnType<Listener<Name>>[] = [];
    for (const listeners of this.#all) {
      const listener = listeners[name];
      if (listener) {
        answers.push(Reflect.apply(listener, listeners, args) as ReturnType<Listener<Name>>);
      }
    }
    return answers;
  }
}
