import * as z from 'zod';
import { valueAt } from '../issues';
import { COMMON_FIELDS, type Fields } from './define';
import type { StepListSchema } from './field';
import { STEPS, STEP_KINDS, isStepKind, type Step, type StepKind } from './registry';

const stepList: StepListSchema = z.lazy(() => z.array(stepSchema));

function shapeOf(fields: Fields): z.ZodRawShape {
  const entries = Object.entries(fields).map(([name, field]) => {
    const schema = field.build(stepList);
    return [name, (field.optional ? schema.optional() : schema).describe(field.help)] as const;
  });
  return Object.fromEntries(entries);
}

function describeAlternatives(names: string[]): string {
  const [first, second, ...others] = names.map((name) => `"${name}"`);
  return `needs either ${first} or ${second}${others.length > 0 ? `, or else ${others.join(' or ')}` : ''}`;
}

let commonShape: z.ZodRawShape | undefined;

function buildSchema(kind: StepKind): z.ZodObject {
  const definition = STEPS[kind];
  const { fields } = definition;
  commonShape ??= shapeOf(COMMON_FIELDS);
  const schema = z.strictObject({ do: z.literal(kind), ...shapeOf(fields), ...commonShape });
  const alternatives = Object.keys(fields).filter((name) => fields[name]!.alternative);
  if (alternatives.length === 0 && !definition.validate) return schema;
  return schema.check(({ value, issues }) => {
    const step: Record<string, unknown> = value;
    const given = alternatives.filter((name) => step[name] !== undefined);
    const problem =
      alternatives.length > 0 && given.length !== 1 ? describeAlternatives(alternatives) : definition.validate?.(step);
    if (typeof problem === 'string') issues.push({ code: 'custom', message: problem, input: step });
    else if (problem) issues.push({ code: 'custom', message: problem.message, input: step, path: [problem.field] });
  });
}

/** A kind's schema is built when it is first needed, since building them all would slow every start. */
const built: Partial<Record<StepKind, z.ZodObject>> = {};
const schemaOfKind = (kind: StepKind): z.ZodObject => (built[kind] ??= buildSchema(kind));

// The type `Step` is inferred from the same fields that these schemas are built from.
export const stepSchema = z.lazy(() =>
  z.discriminatedUnion('do', STEP_KINDS.map(schemaOfKind) as [z.ZodObject, ...z.ZodObject[]]),
) as z.ZodType as z.ZodType<Step>;

/** Checks a step as `stepSchema` does, but builds no more than its kind needs. */
export function checkStep(raw: unknown): z.ZodSafeParseResult<Step> {
  const kind = valueAt(raw, ['do']);
  return (isStepKind(kind) ? schemaOfKind(kind) : stepSchema).safeParse(raw) as z.ZodSafeParseResult<Step>;
}
