import type { Macro } from '../macro/schema';
import { fileFieldsOf, targetsOf } from '../macro/steps/inspect';
import { flattenSteps } from '../macro/walk';
import { tableOptionsIn, type TableOptions } from '../model/table/options';

/** A place where a macro names a file that can travel with it. */
export interface Reference {
  /** `data` is the macro's own sheet, and `table` is that of a step. */
  kind: 'picture' | 'macro' | 'script' | 'data' | 'table';
  path: string;
  /** How a sheet is read. */
  options?: TableOptions;
  /** Changes the macro in place. */
  set(path: string): void;
}

/** Disabled steps are included, since one click enables them. */
export function referencesOf(macro: Macro): Reference[] {
  const references: Reference[] = [];
  const add = (kind: Reference['kind'], path: unknown, holder: object, field: string, options?: TableOptions): void => {
    if (typeof path === 'string')
      references.push({ kind, path, options, set: (to) => Object.assign(holder, { [field]: to }) });
  };
  add('data', macro.data, macro, 'data', macro.dataOptions);
  for (const { step } of flattenSteps(macro.steps)) {
    for (const target of targetsOf(step)) add('picture', target.picture, target, 'picture');
    for (const { access, of, name, path } of fileFieldsOf(step))
      if (access === 'read' && of !== undefined && of !== 'folder')
        add(of, path, step, name, step.do === 'forEachRow' ? tableOptionsIn(step) : undefined);
  }
  return references;
}
