import { createContext, useState } from 'react';
import type * as z from 'zod';
import { messageOf } from '../../../../core/base/errors';
import { firstIssue } from '../../../../core/macro/issues';
import { labelAt, type Spec, type Values } from './spec';

export interface Problem {
  /** The keys that lead to the field, joined by dots. */
  path: string;
  message: string;
}

export const ProblemContext = createContext<Problem | undefined>(undefined);

/** Converts a validation error to a `Problem`, using the field's label if `specs` has one. */
export function problemIn(error: z.ZodError, values: Values, specs: Spec[] = []): Problem {
  const { path, message } = firstIssue(error, values);
  const label = labelAt(specs, path.map(String));
  return {
    path: path.join('.'),
    message: label ? message.replace(/^"[^"]*"/, () => label) : message.replace(/^[a-z]/, 'It $&'),
  };
}

/**
 * Holds the values that a form shows. The user's input may be incomplete or spelt differently from the stored value, so
 * it is kept until `stored` changes from elsewhere. `store` returns what it stored, or a problem.
 */
export function useDraft<StoredFile extends object>(
  stored: StoredFile,
  store: (values: Values, path: string) => { stored: StoredFile } | Problem,
): { values: Values; problem?: Problem; change: (values: Values, path: string) => void } {
  const [draft, setDraft] = useState<{ of: StoredFile; values: Values; problem?: Problem }>();
  function change(values: Values, path: string): void {
    try {
      const result = store(values, path);
      setDraft('stored' in result ? { of: result.stored, values } : { of: stored, values, problem: result });
    } catch (error) {
      setDraft({ of: stored, values, problem: { path, message: messageOf(error) } });
    }
  }
  return { ...(draft?.of === stored ? draft : { values: stored as Values }), change };
}
