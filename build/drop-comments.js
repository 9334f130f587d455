// A webpack loader that removes comments. TypeScript's `removeComments` would also remove the
// `@__PURE__` marks, which let an app's bundler leave out unused plugins.
import ts from 'typescript';

export default function dropComments(source) {
  const file = ts.createSourceFile(this.resourcePath, source, ts.ScriptTarget.Latest);
  const ends = new Map();
  const visit = (node) => {
    for (const { pos, end } of ts.getLeadingCommentRanges(source, node.pos) ?? []) {
      if (!source.slice(pos, end).includes('@__PURE__')) ends.set(pos, end);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  // The line breaks stay, so that a source map still gives the right lines.
  return [...ends].reduceRight(
    (text, [pos, end]) =>
      text.slice(0, pos) + text.slice(pos, end).replace(/./g, '') + text.slice(end),
    source,
  );
}
