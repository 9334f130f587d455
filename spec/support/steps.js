// Reads a page of the docs that builds something step by step.
import { expect } from 'chai';
import { readPage } from './docs.js';

/** Each section with a numbered heading: its text, and its code blocks with the paragraph before each. */
export const stepsOf = (page) =>
  readPage(page)
    .split(/^#+ /m)
    .filter((text) => /^\d+\. /.test(text))
    .map((text) => ({
      title: /^\d+\. (.*)/.exec(text)[1],
      text: text.replace(/\s+/g, ' '),
      blocks: [...text.matchAll(/((?:^(?!```).+\n)+)\n```(\w+)\n([^]*?)^```/gm)].map(
        ([, lead, language, code]) => ({ lead, language, code }),
      ),
    }));

/** Applies a `diff` block. Each hunk must fit exactly one place, so that a reader cannot go wrong. */
export function applyDiff(source, diff) {
  for (const hunk of diff.split('@@\n')) {
    const without = (sign) => hunk.replace(sign, '').replace(/^./gm, '');
    const parts = `\n${source}`.split(`\n${without(/^\+.*\n/gm)}`);
    expect(parts, `the text around\n${hunk}`).to.have.length(2);
    source = parts.join(`\n${without(/^-.*\n/gm)}`).slice(1);
  }
  return source;
}
