import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const folder = join(import.meta.dirname, '../types');

/** Each is a program of its own, as `Register` holds for a whole program. */
export const TYPE_TESTS = readdirSync(folder).filter((name) => name.endsWith('.ts'));

const options = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
};

/** The libraries and the package, which are parsed once for all programs. */
const parsed = new Map();

/** Checks TypeScript files as an app's own, against the built package. Returns the messages. */
export function typeErrors(sources, moreOptions = {}) {
  const files = new Map(
    Object.entries(sources).map(([name, text]) => [join(folder, name).replaceAll('\\', '/'), text]),
  );
  const host = ts.createCompilerHost(options);
  const { getSourceFile, readFile } = host;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  host.getSourceFile = (path, ...rest) => {
    if (files.has(path)) return getSourceFile(path, ...rest);
    if (!parsed.has(path)) parsed.set(path, getSourceFile(path, ...rest));
    return parsed.get(path);
  };
  const program = ts.createProgram([...files.keys()], { ...options, ...moreOptions }, host);
  return ts.getPreEmitDiagnostics(program).map((it) => ts.formatDiagnostic(it, host));
}
