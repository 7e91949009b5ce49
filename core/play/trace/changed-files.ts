// What the file steps of a run have done, as its trace keeps it.

import * as z from 'zod';

export const MAX_LISTED_FILES = 500;
export const FILE_CHANGES = ['moved', 'renamed', 'copied', 'written', 'deleted'] as const;

export const fileCountsSchema = z.record(z.enum(FILE_CHANGES), z.number());

export const changedFilesSchema = z.object({
  counts: fileCountsSchema,
  /** The first changes. `to` is the path that a file was moved or copied to. */
  listed: z.array(z.object({ change: z.enum(FILE_CHANGES), file: z.string(), to: z.string().optional() })),
  /** Whether a loop found no files in its folder. */
  foundNone: z.boolean(),
});

export type FileCounts = z.infer<typeof fileCountsSchema>;
export type ChangedFiles = z.infer<typeof changedFilesSchema>;
