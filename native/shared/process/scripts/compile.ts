import { compileFunction } from 'node:vm';
import { transform, type Transform } from 'sucrase';
import { logIgnoredError } from '../../../../core/base/debug';
import { messageOf } from '../../../../core/base/errors';

/** Installed packages are left to Node. */
export const isUsersCode = (file: string): boolean =>
  /\.[cm]?ts$/.test(file) || (/\.[cm]?js$/.test(file) && !/[\\/]node_modules[\\/]/.test(file));

/** Strips types and, with `commonJs`, turns imports into requires. Line numbers are preserved. */
export function compile(source: string, file: string, commonJs: boolean): string {
  const transforms: Transform[] = /\.[cm]?js$/.test(file) ? [] : ['typescript'];
  if (commonJs) transforms.push('imports');
  try {
    const options = { transforms, disableESTransforms: true, preserveDynamicImport: true };
    return transform(source.replace(/^\uFEFF?(#!.*)?/, ''), options).code;
  } catch (error) {
    const { loc } = error as { loc?: { line: number; column: number } };
    const place = loc ? `${file}:${loc.line}:${loc.column}` : file;
    throw new SyntaxError(`${place}: ${messageOf(error).replace(/ \(\d+:\d+\)$/, '')}`, { cause: error });
  }
}

/**
 * Whether a file is an ES module, by its extension or else by whether it fails to compile as CommonJS. The nearest
 * package.json is ignored, since a script may be stored anywhere.
 */
export function isModule(code: string, file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  try {
    compileFunction(code);
    return false;
  } catch (error) {
    logIgnoredError('processes', error);
    return true;
  }
}
