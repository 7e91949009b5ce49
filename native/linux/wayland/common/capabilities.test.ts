import { expect, test, vi } from 'vitest';
import { ALL_CAPABILITIES, READY } from '../../../../core/capabilities/availability';
import type { Availability, Capabilities } from '../../../../core/ports/capabilities';
import { combineCapabilities } from './capabilities';

const ASKS: Availability = { state: 'needsConsent', why: 'The desktop will ask.' };
const missing = (why: string): Availability => ({ state: 'unavailable', why, remedy: 'Do without.' });

function providerWith(capabilities: Partial<Capabilities>) {
  return { parts: {}, capabilities: () => capabilities, requestConsent: vi.fn(async () => undefined), close: vi.fn() };
}

test('a capability comes from the first provider that has it, even if that one must ask', () => {
  const first = providerWith({ hotkeys: ASKS, clipboard: missing('Not set up.') });
  const second = providerWith({ hotkeys: READY, clipboard: READY });
  expect(combineCapabilities([first, second]).current()).toMatchObject({ hotkeys: ASKS, clipboard: READY });
});

test('a missing capability has the first explanation, or else a general one', () => {
  const providers = [{}, { overlay: missing('First.') }, { overlay: missing('Second.') }].map(providerWith);
  const current = { ...combineCapabilities(providers).current() };
  expect(Object.keys(current)).toEqual(ALL_CAPABILITIES);
  expect(current.overlay).toEqual(missing('First.'));
  expect(current.hotkeys).toMatchObject({ state: 'unavailable', why: expect.stringContaining('register hotkeys') });
});

test("follows a provider's changes", () => {
  const own: { hotkeys: Availability } = { hotkeys: ASKS };
  const port = combineCapabilities([providerWith(own)]);
  expect(port.current().hotkeys).toBe(ASKS);
  own.hotkeys = READY;
  expect(port.current().hotkeys).toBe(READY);
});

test('each provider is asked for consent only to what it supplies', async () => {
  const providers = [{ hotkeys: ASKS }, { hotkeys: ASKS, clipboard: ASKS }, { overlay: ASKS }].map(providerWith);
  const options = { onPrompt: vi.fn() };
  await combineCapabilities(providers).requestConsent(['hotkeys', 'clipboard'], options);
  expect(providers.map(({ requestConsent }) => requestConsent.mock.calls)).toEqual([
    [[['hotkeys'], options]],
    [[['clipboard'], options]],
    [],
  ]);
});

test('a refusal ends the asking', async () => {
  const providers = [{ hotkeys: ASKS }, { clipboard: ASKS }].map(providerWith);
  providers[0]!.requestConsent.mockRejectedValue(new Error('Denied'));
  await expect(combineCapabilities(providers).requestConsent(['hotkeys', 'clipboard'], {})).rejects.toThrow('Denied');
  expect(providers[1]!.requestConsent).not.toHaveBeenCalled();
});
