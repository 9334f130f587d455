import { lineage } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { Parser, SchemaResult } from '../types/definitions.js';
import type { Bag } from '../types/navigation.js';
import type { Steps } from './steps.js';
import type { Transition } from './transition.js';

/** Puts the parsed `params` and `query` on the route data. Each level's parser sees the raw values. */
export function* parseValues(transition: Transition): Steps {
  const { director, routeData, attempt } = transition;
  const match = transition.match as Match;
  let query: Bag | undefined;
  for (const { definition, source } of lineage(match.record)) {
    if (!definition.params && !definition.query) continue;
    const raw = director.table.describe(attempt.url, match);
    const where = `route "${String(source)}"`;
    if (definition.params) {
      const parsed = yield* parse(definition.params, { ...raw.params }, `params for ${where}`);
      // A schema may pass on keys that it does not know, which must not undo a parent's parsing.
      for (const [key, value] of Object.entries<unknown>(parsed)) {
        if (value !== raw.params[key]) routeData.params[key] = value;
      }
    }
    if (definition.query) {
      routeData.query = query = {
        ...query,
        ...(yield* parse(definition.query, raw.query, `query for ${where}`)),
      };
    }
  }
}

function* parse(parser: Parser, values: Bag, what: string): Generator<unknown, Bag, unknown> {
  const refuse = (reason: string, cause: unknown) =>
    Object.assign(new Error(`Invalid ${what}: ${reason}`, { cause }), { status: 400 });
  let result: SchemaResult;
  try {
    // Some schemas are functions too, so they are looked for first.
    result =
      '~standard' in parser
        ? ((yield parser['~standard'].validate(values)) as SchemaResult)
        : { value: yield parser(values) };
  } catch (error) {
    throw refuse(String(error), error);
  }
  if (result.issues) {
    throw refuse(result.issues.map((issue) => issue.message).join('; '), result.issues);
  }
  return result.value ?? values;
}
