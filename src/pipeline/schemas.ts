// Runs the `params` and `query` parsers of a route definition. Each is a function or a Standard
// Schema, such as one of Zod's.
import type { Steps, Load } from '../app/model.js';
import { lineage, type RouteRecord } from '../table/record.js';
import type { Parser, SchemaIssue, SchemaResult, StandardSchema } from '../types/definitions.js';
import type { Bag } from '../types/values.js';

type Parsing<Result> = Generator<unknown, Result, unknown>;

export const hasSchema = ({ definition, parent }: RouteRecord): boolean =>
  !!(definition.params ?? definition.query) || (!!parent && hasSchema(parent));

/**
 * Puts the parsed `params` and `query` in the route data. If any parser rejects its values, throws
 * an error with `status: 400`, and leaves all the values raw.
 */
export function* parseValues(load: Load): Steps {
  const { owner, match, url, routeData } = load;
  const params: Bag = {};
  let query: Bag | undefined;
  for (const { definition, source } of lineage(match.record)) {
    // The parser of each nested route gets the raw values, and not its parent's output.
    const raw = owner.table.describe(url, match);
    const where = `route "${String(source)}"`;
    const observed = (parser: Parser) =>
      load.app.reporter?.watchParser(load, parser, source) ?? parser;
    if (definition.params) {
      const absent = Object.keys(raw.params).filter((key) => raw.params[key] === null);
      const what = `params for ${where}`;
      const parsed = yield* parse(observed(definition.params), { ...raw.params }, what, absent);
      // A schema may pass unknown keys through unchanged. Copy only the changed values, so that a
      // raw value cannot overwrite one that a parent has parsed.
      for (const [key, value] of Object.entries<unknown>(parsed)) {
        if (value !== raw.params[key]) params[key] = value;
      }
    }
    if (definition.query) {
      query = {
        ...query,
        ...(yield* parse(observed(definition.query), raw.query, `query for ${where}`)),
      };
    }
  }
  Object.assign(routeData.params, params);
  if (query) routeData.query = query;
}

function* parse(parser: Parser, values: Bag, what: string, absent: string[] = []): Parsing<Bag> {
  const refuse = (reason: string, cause: unknown) =>
    Object.assign(new Error(`Invalid ${what}: ${reason}`, { cause }), { status: 400 });
  let result: SchemaResult;
  try {
    result =
      '~standard' in parser
        ? yield* validate(parser, values, absent)
        : { value: yield parser(values) };
  } catch (error) {
    throw refuse(String(error), error);
  }
  if (result.issues) throw refuse(result.issues.map(describeIssue).join('; '), result.issues);
  return result.value ?? values;
}

/**
 * Validates values with a Standard Schema. `absent` names the optional params that the URL lacks,
 * whose value is `null`. A schema with `.nullable()` accepts that, but `.optional()` and
 * `.default()` need the key left out. So if the schema rejects or converts such a `null`, the
 * values are validated again without the key.
 */
function* validate(schema: StandardSchema, values: Bag, absent: string[]): Parsing<SchemaResult> {
  let input = values;
  let result = (yield schema['~standard'].validate(input)) as SchemaResult;

  function* tryWithout(keys: string[]): Steps {
    if (!keys.length) return;
    const fewer = Object.fromEntries(Object.entries(input).filter(([key]) => !keys.includes(key)));
    const second = (yield schema['~standard'].validate(fewer)) as SchemaResult;
    // Keep the first result only if it passed and the second failed. If both have failed, the
    // second is the more useful: its issues are about values in the URL, and not about the `null`s.
    if (result.issues || !second.issues) [input, result] = [fewer, second];
  }

  // The keys that have issues. An issue without a path gives `undefined`, and may be about any key.
  const refused = result.issues?.map((issue) => pathOf(issue)[0]) ?? [];
  yield* tryWithout(absent.filter((key) => refused.includes(key) || refused.includes(undefined)));
  for (const key of absent) {
    const isChanged = ((result.value as Bag | undefined)?.[key] ?? null) !== null;
    if (isChanged && !result.issues && key in input) yield* tryWithout([key]);
  }
  return result;
}

const pathOf = ({ path = [] }: SchemaIssue): string[] =>
  Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));

function describeIssue(issue: SchemaIssue): string {
  const path = pathOf(issue).join('.');
  return path ? `"${path}": ${issue.message}` : issue.message;
}
