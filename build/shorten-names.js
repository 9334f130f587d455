// A webpack loader that shortens the members in internal-names.js. With `comments`, each keeps its full name in one.
import ts from 'typescript';
import { INTERNAL_NAMES } from './internal-names.js';

/** In the order in which minifiers use them, which is what gzip does best with. */
const LETTERS = 'etnrosiaculfpdhgmwbkvOxASERjPDqMCTIFHLUNWBVzQGJKXYZ';

/** Members of the source that are this short already. A shortened member could overwrite them. */
const TAKEN = ['at', 'el', 'go', 'id', 'is', 'on', 'to'];

const freeNames = ['', ...LETTERS]
  .flatMap((first) => [...LETTERS].map((last) => first + last))
  .filter((name) => !TAKEN.includes(name));

export const shortNames = new Map(INTERNAL_NAMES.map((name, at) => [name, freeNames[at]]));

/** Whether an identifier stands for a member and a variable at once, as in `{ record }`. */
const isShorthand = (node) =>
  node.parent.name === node &&
  (ts.isShorthandPropertyAssignment(node.parent) ||
    (ts.isBindingElement(node.parent) &&
      ts.isObjectBindingPattern(node.parent.parent) &&
      !node.parent.propertyName &&
      !node.parent.dotDotDotToken));

export function isMember(node) {
  const { parent } = node;
  if (ts.isBindingElement(parent) && parent.propertyName === node) return true;
  const holdsMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isClassElement(parent);
  return isShorthand(node) || (holdsMember && parent.name === node);
}

/** The identifiers of a file that name an internal member, in their order. */
export function findInternalMembers(node, found = []) {
  if (ts.isIdentifier(node) && shortNames.has(node.text) && isMember(node)) found.push(node);
  ts.forEachChild(node, (child) => void findInternalMembers(child, found));
  return found;
}

export default function shortenNames(source) {
  const { comments } = this.getOptions();
  const file = ts.createSourceFile(this.resourcePath, source, ts.ScriptTarget.Latest, true);
  return findInternalMembers(file).reduceRight((text, node) => {
    const { text: name } = node;
    const remark = comments ? ` /* ${name} */` : '';
    const short = shortNames.get(name) + (isShorthand(node) ? `: ${name}` : remark);
    return text.slice(0, node.getStart()) + short + text.slice(node.end);
  }, source);
}
