import type { RecordedRow } from '../../../core/results/record';
import { digestOf } from './results-file';

/** The name of the screenshot of a failed row. It does not depend on the row's number, which sorting changes. */
export const rowPictureName = ({ values, error }: RecordedRow): string =>
  `row-${digestOf(Buffer.from(JSON.stringify([values, error]))).slice(0, 16)}.png`;
