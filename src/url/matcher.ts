import { foldCase } from './encoding.js';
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
  /** The subject, with each literal in the letter case that the pattern gives it. */
  spelling: string;

  private readonly tokens: readonly Token[];
  private readonly subject: string;
  private readonly ignoreCase: boolean;
  private openedAt?: number[];
  private foldedTexts?: string[];
  private deadEnds?: Uint8Array;
  private failures = 0;

  constructor(tokens: readonly Token[], subject: string, ignoreCase: boolean) {
    this.tokens = tokens;
    this.subject = this.spelling = subject;
    this.ignoreCase = ignoreCase;
  }

  /** Whether the tokens from `index` on match the subject from `at` on. */
  matches(index = 0, at = 0): boolean {
    const token = this.tokens[index];
    if (!token) {
      this.end = at;
      return at === this.subject.length || this.subject[at] === '?';
    }
    switch (token.kind) {
      case 'text':
        return this.takeText(token, index, at);
      case '(':
        if (this.isDeadEnd(index, at)) return false;
        (this.openedAt ??= [])[index] = at;
        return (
          this.matches(index + 1, at) || this.matches(token.link + 1, at) || this.fail(index, at)
        );
      case ')':
        // As in a RegExp, an optional part may be skipped, but may not match nothing.
        return at !== this.openedAt?.[token.link] && this.matches(index + 1, at);
      case 'param':
        return this.takeMost(token, index, at);
      default:
        return this.takeLeast(token, index, at);
    }
  }

  private takeText({ text }: Token, index: number, start: number): boolean {
    const end = start + text.length;
    const part = this.subject.slice(start, end);
    if (part === text) return this.matches(index + 1, end);
    const isAlike = this.ignoreCase && foldCase(part) === this.foldOnce(text, index);
    if (!isAlike || !this.matches(index + 1, end)) return false;
    this.spelling = this.spelling.slice(0, start) + text + this.spelling.slice(end);
    return true;
  }

  /** A near miss tries one literal at every position of the subject. */
  private foldOnce(text: string, index: number): string {
    return ((this.foldedTexts ??= [])[index] ??= foldCase(text));
  }

  // Both searches stop at the first known dead end: every longer take has failed as well.

  private takeMost(token: Token, index: number, start: number): boolean {
    let end = start;
    while (this.canTake(token, end) && !this.isDeadEnd(index, end + 1)) end++;
    for (; end > start; end--) if (this.take(token, index, start, end)) return true;
    return false;
  }

  private takeLeast(token: Token, index: number, start: number): boolean {
    for (let end = start; !this.isDeadEnd(index, end); end++) {
      if (this.take(token, index, start, end)) return true;
      if (!this.canTake(token, end)) break;
    }
    return false;
  }

  private canTake(token: Token, at: number): boolean {
    if (at >= this.subject.length) return false;
    const character = this.subject[at];
    return character === '/' ? token.kind === 'splat' : character !== '?' && character !== '#';
  }

  private take(token: Token, index: number, start: number, end: number): boolean {
    if (!this.matches(index + 1, end)) return this.fail(index, end);
    this.values[token.link] = this.subject.slice(start, end);
    return true;
  }

  private isDeadEnd(index: number, at: number): boolean {
    return this.deadEnds?.[at * this.tokens.length + index] === 1;
  }

  private fail(index: number, at: number): false {
    if (++this.failures > FAILURES_BEFORE_MEMO) {
      this.deadEnds ??= new Uint8Array((this.subject.length + 1) * this.tokens.length);
      this.deadEnds[at * this.tokens.length + index] = 1;
    }
    return false;
  }
}
