/**
 * The reader process sets `beat`, and calls it for every element that it reads. This tells the parent process that a
 * long read is making progress, so that the read is not mistaken for a hung program.
 */
export const heartbeat: { beat?: () => void } = {};
