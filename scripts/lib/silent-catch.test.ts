import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { silentCatchRule } from './silent-catch.mjs';

const config = { plugins: { pianola: { rules: { rule: silentCatchRule } } }, rules: { 'pianola/rule': 'error' } };
const rulesBrokenBy = (code) => new Linter().verify(code, config).map(({ ruleId }) => ruleId);

test.each([
  'work().catch(() => undefined)',
  'work().catch((_error) => [])',
  'work().catch(function () {})',
  'work().then(use, () => undefined)',
  "stream.on('error', () => undefined)",
  'try { work() } catch {}',
  'try { work() } catch { retry() }',
])('%s is refused', (code) => {
  expect(rulesBrokenBy(code)).toEqual(['pianola/rule']);
});

test.each([
  "work().catch(ignoreError('play'))",
  'work().catch((error) => report(error))',
  'work().catch(() => { throw new Error() })',
  'work().then(() => undefined)',
  "stream.on('close', () => undefined)",
  "try { work() } catch (error) { logIgnoredError('play', error) }",
  'try { work() } catch { throw new Error() }',
])('%s is allowed', (code) => {
  expect(rulesBrokenBy(code)).toEqual([]);
});
