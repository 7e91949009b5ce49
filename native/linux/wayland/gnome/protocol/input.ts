export type InputMethods = Record<never, never>;

export type InputEvents = Record<never, never>;
