import type { Token } from './pattern.js';

/** Dead ends are only worth a table once there have been this many. */
const FAILURES_BEFORE_MEMO = 64;

/**
 * Matches tokens against a string. It backtracks in the order a RegExp would, so it finds the
 * values that Backbone finds, but it never enters a dead end twice, so it takes linear time.
 */
export class Matcher {
  /** What each param took, still encoded. */
  readonly values: (string | undefined)[] = [];
  /** Where the match ended: at the end of the subject, or at a `?`. */
  end = 0;

  readonly #tokens: readonly Token[];
  readonly #subject: string;
  readonly #ignoreCase: boolean;
  #openedAt?: number[];
  #deadEnds?: Uint8Array;
  #failures = 0;

  constructor(tokens: readonly Token[], subject: string, ignoreCase: boolean) {
    this.#tokens = tokens;
    this.#subject = subject;
    this.#ignoreCase = ignoreCase;
  }

  /** Whether the tokens from `index` on match the subject from `at` on. */
  matches(index = 0, at = 0): boolean {
    const token = this.#tokens[index];
    if (!token) {
      this.end = at;
      return at === this.#subject.length || this.#subject[at] === '?';
    }
    switch (token.kind) {
      case 'text':
        return this.#hasText(token.text, at) && this.matches(index + 1, at + token.text.length);
      case '(':
        if (this.#isDeadEnd(index, at)) return false;
        (this.#openedAt ??= [])[index] = at;
        return (
          this.matches(index + 1, at) || this.matches(token.link + 1, at) || this.#fail(index, at)
        );
      case ')':
        // As in a RegExp, an optional part may be skipped, but may not match nothing.
        return at !== this.#openedAt?.[token.link] && this.matches(index + 1, at);
      case 'param':
        return this.#takeMost(token, index, at);
      default:
        return this.#takeLeast(token, index, at);
    }
  }

  #hasText(text: string, at: number): boolean {
    const part = this.#subject.slice(at, at + text.length);
    return part === text || (this.#ignoreCase && part.toLowerCase() === text.toLowerCase());
  }

  // Both searches stop at the first known dead end: every longer take has failed as well.

  #takeMost(token: Token, index: number, start: number): boolean {
    let end = start;
    while (this.#canTake(token, end) && !this.#isDeadEnd(index, end + 1)) end++;
    for (; end > start; end--) if (this.#take(token, index, start, end)) return true;
    return false;
  }

  #takeLeast(token: Token, index: number, start: number): boolean {
    for (let end = start; !this.#isDeadEnd(index, end); end++) {
      if (this.#take(token, index, start, end)) return true;
      if (!this.#canTake(token, end)) break;
    }
    return false;
  }

  #canTake(token: Token, at: number): boolean {
    if (at >= this.#subject.length) return false;
    const character = this.#subject[at];
    return character === '/' ? token.kind === 'splat' : character !== '?' && character !== '#';
  }

  #take(token: Token, index: number, start: number, end: number): boolean {
    if (!this.matches(index + 1, end)) return this.#fail(index, end);
    this.values[token.link] = this.#subject.slice(start, end);
    return true;
  }

  #isDeadEnd(index: number, at: number): boolean {
    return this.#deadEnds?.[at * this.#tokens.length + index] === 1;
  }

  #fail(index: number, at: number): false {
    if (++this.#failures > FAILURES_BEFORE_MEMO) {
      this.#deadEnds ??= new Uint8Array((this.#subject.length + 1) * this.#tokens.length);
      this.#deadEnds[at * this.#tokens.length + index] = 1;
    }
    return false;
  }
}
