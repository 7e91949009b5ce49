import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { CAPABILITIES, type Capability } from '../../core/model/capabilities';
import { portContract } from '../../core/test-support/port-contract/contract';
import { msaaCases } from './msaa';
import { WINE, X11, openRig, type LiveRig, type Platform } from './rig';
import { systemCases } from './system';
import { win32Cases } from './win32';

/** Returns a rig that is filled in before the first test. */
function useRig(platform: Platform): LiveRig {
  const rig = {} as LiveRig;
  beforeAll(async () => {
    Object.assign(rig, await openRig(platform));
  });
  beforeEach(() => rig.reset());
  afterAll(() => rig.desktop?.stop());

  test('has every capability, so that no test is skipped for the lack of one', () => {
    expect((Object.keys(CAPABILITIES) as Capability[]).filter((capability) => rig.lacks(capability))).toEqual([]);
  });
  describe('the system', () => systemCases(rig));
  return rig;
}

describe('the ports on X11', () => portContract(useRig(X11)));

if (!process.env.PIANOLA_TEST_QUICK) {
  describe('the ports on Windows under Wine', () => {
    const rig = useRig(WINE);
    describe('Win32', () => win32Cases(rig));
    describe('Active Accessibility', () => msaaCases(rig));
    portContract(rig);
  });
}
