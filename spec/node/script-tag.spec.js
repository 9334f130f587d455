// Old apps pass the minified builds through uglify-es again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { root } from '../support/docs.js';

function descendantsOf(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void descendantsOf(child, found));
  return found;
}

const isMemberName = (node) =>
  node.parent.propertyName === node ||
  (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);

const variablesIn = (node) =>
  (node ? descendantsOf(node) : [])
    .filter((it) => ts.isIdentifier(it) && !isMemberName(it))
    .map(({ text }) => text);

/** uglify-es takes a name in `catch` or `finally` for the variable of that name in `try`. */
function isMisread({ tryBlock, catchClause, finallyBlock }) {
  const declared = tryBlock.statements
    .flatMap((it) => it.declarationList?.declarations ?? [])
    .flatMap(({ name }) => variablesIn(name));
  const caught = catchClause?.variableDeclaration?.name.text;
  const inCatch = variablesIn(catchClause?.block).filter((name) => name !== caught);
  return [...inCatch, ...variablesIn(finallyBlock)].some((name) => declared.includes(name));
}

describe('A minified build', () => {
  for (const name of ['backbone.vagus.min.js', 'backbone.vagus.devtools.min.js']) {
    it(`has no try block that uglify-es misreads: ${name}`, () => {
      const code = readFileSync(join(root, 'dist', name), 'utf8');
      const file = ts.createSourceFile(name, code, ts.ScriptTarget.Latest, true);
      const misread = descendantsOf(file).filter((it) => ts.isTryStatement(it) && isMisread(it));
      expect(
        misread.map((it) => it.getText().slice(0, 100)),
        'declare the variables of these before the try',
      ).to.deep.equal([]);
    });
  }
});
