import * as z from 'zod';
import * as field from './fields';
import { targetSchema, type Target } from './target';

/** Exactly one of `present`, `absent`, `pixel`, `variable`, `formula`, `code`, `all`, `any` and `not` is given. */
export interface Condition {
  present?: Target;
  absent?: Target;
  /** With `color`, and `tolerance` for each channel. */
  pixel?: Target;
  color?: string;
  tolerance?: number;
  /** With `is`, `below` or `above`. */
  variable?: string;
  is?: string;
  below?: number;
  above?: number;
  /** A formula that gives TRUE or FALSE. */
  formula?: string;
  /** A TypeScript expression. */
  code?: string;
  all?: Condition[];
  any?: Condition[];
  not?: Condition;
}

const KINDS = ['present', 'absent', 'pixel', 'variable', 'formula', 'code', 'all', 'any', 'not'] as const;
const findable = targetSchema.refine(({ element, picture, text, window }) => element ?? picture ?? text ?? window, {
  error: 'needs an "element", "picture", "text" or "window" to look for',
});

export const conditionSchema: z.ZodType<Condition> = z
  .strictObject({
    present: findable.optional(),
    absent: findable.optional(),
    pixel: targetSchema.refine(({ x }) => x !== undefined, { error: 'needs "x" and "y"' }).optional(),
    color: field.color.optional(),
    tolerance: z.int().min(0).max(255).optional(),
    variable: field.variable.optional(),
    is: field.pattern.optional(),
    below: z.number().optional(),
    above: z.number().optional(),
    formula: field.formula.optional(),
    code: z.string().min(1).optional(),
    all: z.lazy(() => z.array(conditionSchema).min(1)).optional(),
    any: z.lazy(() => z.array(conditionSchema).min(1)).optional(),
    not: z.lazy(() => conditionSchema).optional(),
  })
  .refine((condition) => KINDS.filter((kind) => condition[kind] !== undefined).length === 1, {
    error: `needs exactly one of ${KINDS.map((kind) => `"${kind}"`).join(', ')}`,
  })
  .refine(({ pixel, color, tolerance }) => (pixel ? color !== undefined : (color ?? tolerance) === undefined), {
    error: 'needs "pixel" and "color" together',
  })
  .refine(({ variable, is, below, above }) => (variable === undefined) === ((is ?? below ?? above) === undefined), {
    error: 'needs "variable" together with "is", "below" or "above"',
  });

/** The simple conditions that one is made of. */
export function leavesOf(condition: Condition): Condition[] {
  const parts = condition.all ?? condition.any ?? (condition.not && [condition.not]);
  return parts ? parts.flatMap(leavesOf) : [condition];
}
