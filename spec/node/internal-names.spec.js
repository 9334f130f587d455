// The build may shorten only the names that nothing outside the source can depend on.
import { join, relative } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { INTERNAL_NAMES } from '../../build/internal-names.js';
import { findInternalMembers, isMember, shortNames } from '../../build/shorten-names.js';
import { root } from '../support/docs.js';

const pathOf = (node) => relative(root, node.getSourceFile().fileName).replaceAll('\\', '/');

const isInternal = (declaration) =>
  /^src\/(\w+\/|types\/built-in)/.test(pathOf(declaration)) &&
  !/^src\/(types\/(?!built-in)|history\/stamp|plugins\/scroll\/storage)/.test(
    pathOf(declaration),
  ) &&
  // The options of a plugin are declared beside it, and are public.
  !/Options$/.test(declaration.parent.name?.text) &&
  // These two give a member a name that the loader does not see.
  !ts.isParameter(declaration) &&
  !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export);

describe('The names that the build shortens', () => {
  let program, files, checker;

  before(() => {
    const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
    const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    program = ts.createProgram(fileNames, options);
    checker = program.getTypeChecker();
    files = fileNames.map((it) => program.getSourceFile(it));
  });

  /** Where the member is declared that a node reads or gives. A literal of no given type declares its own. */
  function declarationsOf({ parent, text }) {
    const inType = (type) =>
      (type.isUnion() ? type.types : [type]).flatMap(
        (it) => it.getProperty(text)?.declarations ?? [],
      );
    if (ts.isPropertyAccessExpression(parent)) {
      return inType(checker.getTypeAtLocation(parent.expression));
    }
    if (ts.isBindingElement(parent)) return inType(checker.getTypeAtLocation(parent.parent));
    const wanted = ts.isExpression(parent.parent) && checker.getContextualType(parent.parent);
    const given = wanted ? inType(wanted) : [];
    return given.length ? given : [parent];
  }

  it('are members of internal types alone', () => {
    const members = files.flatMap((file) => findInternalMembers(file));
    const foreign = members.filter((node) => {
      const declarations = declarationsOf(node);
      return !declarations.length || !declarations.every(isInternal);
    });
    expect(foreign.map((node) => `${node.text} in ${pathOf(node)}`)).to.deep.equal([]);
    expect([...new Set(members.map(({ text }) => text))]).to.have.members(INTERNAL_NAMES);
  });

  // A literal of a loose type, such as a map of styles, may be meant for any of these.
  it('are not those of a member of the platform, a library or the public API', () => {
    const found = new Set();
    const visit = (node) => {
      const isMember = ts.isTypeElement(node) || ts.isClassElement(node);
      if (isMember && INTERNAL_NAMES.includes(node.name?.text) && !isInternal(node)) {
        found.add(`${node.name.text} in ${pathOf(node)}`);
      }
      ts.forEachChild(node, visit);
    };
    program.getSourceFiles().forEach(visit);
    expect([...found]).to.deep.equal([]);
  });

  it('get short names that no other member of the source has', () => {
    const given = new Set(shortNames.values());
    const found = [];
    const visit = (node) => {
      if (ts.isIdentifier(node) && given.has(node.text) && isMember(node)) {
        found.push(`${node.text} in ${pathOf(node)}`);
      }
      ts.forEachChild(node, visit);
    };
    files.forEach(visit);
    expect(found).to.deep.equal([]);
  });

  it('are never given as strings', () => {
    const found = [];
    const visit = (node) => {
      const isValue =
        ts.isStringLiteralLike(node) &&
        !ts.isLiteralTypeNode(node.parent) &&
        !ts.isImportDeclaration(node.parent);
      if (isValue && INTERNAL_NAMES.includes(node.text)) {
        found.push(`${node.text} in ${pathOf(node)}`);
      }
      ts.forEachChild(node, visit);
    };
    files.forEach(visit);
    expect(found).to.deep.equal([]);
  });
});
