import { CAPABILITIES, type Capability } from '../model/capabilities';
import type { Capabilities } from '../ports/capabilities';
import { ALL_CAPABILITIES } from './availability';

/** Pianola makes up for the lack of these, so the user need not be told. */
const INTERNAL: Capability[] = ['input.idle'];

/** Says what Pianola cannot do on a desktop, in one paragraph for each reason. */
export function describeLimits(capabilities: Capabilities): string[] {
  const byReason = new Map<string, string[]>();
  for (const capability of ALL_CAPABILITIES) {
    const availability = capabilities[capability];
    if (availability.state !== 'unavailable' || INTERNAL.includes(capability)) continue;
    const reason = `${availability.why} ${availability.remedy}`;
    byReason.set(reason, [...(byReason.get(reason) ?? []), CAPABILITIES[capability]]);
  }
  const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });
  return [...byReason].map(([reason, lacking]) => `Here Pianola cannot ${either.format(lacking)}. ${reason}`);
}
