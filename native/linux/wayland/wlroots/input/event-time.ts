/** Milliseconds on the monotonic clock, with which the compositor stamps the events of real devices. */
export const eventTime = (): number => Number(BigInt.asUintN(32, process.hrtime.bigint() / 1_000_000n));
