export type RecordMethods = Record<never, never>;

export type RecordEvents = Record<never, never>;
