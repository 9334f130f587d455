// Who may change what in the core, and that a name there has one meaning.
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { root } from '../support/docs.js';

const src = join(root, 'src');
const nameOf = (node) => relative(src, node.getSourceFile().fileName).replaceAll('\\', '/');
const isCore = (name) => name.endsWith('.ts') && !/^(\.\.|plugins|types)/.test(name);

/** The expression that a node assigns to, if any. */
function targetOf(node) {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  const operator = node.operatorToken?.kind;
  if (operator >= FirstAssignment && operator <= LastAssignment) return node.left;
  return [PlusPlusToken, MinusMinusToken].includes(node.operator) ? node.operand : undefined;
}

/** The fields that a node assigns: by an operator, or by `Object.assign` with a literal. */
function fieldsAssignedBy(node, checker) {
  const target = targetOf(node);
  if (target) return target.name ? [checker.getSymbolAtLocation(target.name)] : [];
  if (!ts.isCallExpression(node) || node.expression.getText() !== 'Object.assign') return [];
  const [object, ...sources] = node.arguments;
  const names = sources.flatMap((it) => it.properties ?? []).map(({ name }) => name?.getText());
  return names.map((name) => name && checker.getTypeAtLocation(object).getProperty(name));
}

describe('In the core', () => {
  /** From `Type.field` to the files that assign it. */
  const writers = new Map();
  /** From the name of a function to the files that define one. */
  const definers = new Map();
  const note = (map, key, node) => map.set(key, new Set(map.get(key)).add(nameOf(node)));
  const list = (map, most) =>
    [...map].filter(([, { size }]) => size > most).map(([key, files]) => `${key}: ${[...files]}`);

  before(() => {
    const paths = readdirSync(src, { recursive: true }).filter(isCore);
    const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const program = ts.createProgram(
      paths.map((it) => join(src, it)),
      options,
    );
    const checker = program.getTypeChecker();
    const visit = (node) => {
      for (const field of fieldsAssignedBy(node, checker)) {
        const declaration = field?.declarations?.[0];
        if (!declaration || !isCore(nameOf(declaration))) continue;
        note(
          writers,
          `${declaration.parent.name?.text ?? nameOf(declaration)}.${field.name}`,
          node,
        );
      }
      ts.forEachChild(node, visit);
    };
    for (const file of paths.map((it) => program.getSourceFile(join(src, it)))) {
      visit(file);
      for (const it of file.statements.flatMap((it) => it.declarationList?.declarations ?? it)) {
        const isFunction = ts.isFunctionLike(it.initializer ?? it);
        if (isFunction) note(definers, it.name.text, it);
      }
    }
  });

  it('no field is assigned in more than two files', () => {
    expect(writers.size).to.be.above(50);
    expect(list(writers, 2)).to.deep.equal([]);
  });

  it('only life.ts changes the life of a navigation', () => {
    const fields = [
      'Life.phase',
      'Life.outcome',
      'App.requested',
      'App.pending',
      'App.latest',
      'App.allowed',
    ];
    for (const field of fields) expect([...writers.get(field)], field).to.eql(['app/life.ts']);
  });

  it('only screen.ts changes the life of a screen', () => {
    const names = ['phase', 'freshness', 'record', 'params', 'pathAndQuery', 'controller'];
    for (const field of [...names.map((name) => `Screen.${name}`), 'App.failed']) {
      expect([...writers.get(field)], field).to.eql(['app/screen.ts']);
    }
  });

  it('no two functions have one name', () => {
    expect(definers.size).to.be.above(100);
    expect(list(definers, 1)).to.deep.equal([]);
  });
});
