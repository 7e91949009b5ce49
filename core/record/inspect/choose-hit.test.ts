import { expect, test } from 'vitest';
import { chooseAfterEffect, chooseAtOnce, controlsToWatch } from './choose-hit';

const LAST_ACTION = 100;
const AT_POINT = { x: 0, y: 0, width: 20, height: 20 };
const ELSEWHERE = { ...AT_POINT, y: 50 };

function sample(ref, role, started, extra = {}) {
  const node = { ref, role, name: ref, states: ['showing'], childCount: role === 'group' ? 3 : 0 };
  return { ancestorPath: [node], started, ended: started + 1, ...extra };
}
const snapshotOf = (ref, role, started) => sample(ref, role, started, { snapshot: {} });

// The click is at time 200.
const SAMPLES = {
  oldSave: snapshotOf('save', 'button', 50),
  oldPanel: snapshotOf('panel', 'group', 50),
  save: snapshotOf('save', 'button', 150),
  panel: snapshotOf('panel', 'group', 150),
  earlyProbe: sample('open', 'button', 120),
  lateProbe: sample('open', 'button', 180),
  probedPanel: sample('panel', 'group', 180),
  liveSave: sample('save', 'button', 210),
  liveOther: sample('other', 'button', 210),
  liveMenuItem: sample('item', 'menuitem', 210),
  livePanel: sample('panel', 'group', 210),
};
const { oldSave, oldPanel, save, panel, earlyProbe, lateProbe, probedPanel } = SAMPLES;
const { liveSave, liveOther, liveMenuItem, livePanel } = SAMPLES;
const nameOf = (chosen) => Object.keys(SAMPLES).find((name) => SAMPLES[name] === chosen);

function evidence(given) {
  const earlier = given.earlier ?? given.current;
  const fromSnapshots = earlier ? [earlier] : [];
  const usual = { point: { x: 5, y: 5 }, lastAction: LAST_ACTION, isPopup: false, windowStays: true };
  return { ...usual, fromSnapshots, earlier, ...given };
}

test.each([
  ['the probe beats a different live result', { probed: lateProbe, live: liveOther }, 'lateProbe'],
  ['the probe beats an older snapshot', { probed: lateProbe, current: save, live: liveSave }, 'lateProbe'],
  ['a newer snapshot beats the probe', { probed: earlyProbe, current: save, live: liveSave }, 'save'],
  ['a probe of the background does not count', { probed: probedPanel, live: liveSave }, 'liveSave'],
  ['an up-to-date snapshot serves if the window has closed', { current: save, windowStays: false }, 'save'],
  ['an old snapshot that agrees confirms the live result', { earlier: oldSave, live: liveSave }, 'liveSave'],
  ['the background counts if a snapshot confirms it', { current: panel, live: livePanel }, 'livePanel'],
  ['the background alone leaves doubt', { live: livePanel }, undefined],
  ['a snapshot and a live result that differ leave doubt', { current: save, live: liveOther }, undefined],
  ['a live result leaves doubt if the window has closed', { live: liveSave, windowStays: false }, undefined],
  ['no evidence gives no choice', {}, undefined],
])('at once, %s', (_, given, expected) => {
  expect(nameOf(chooseAtOnce(evidence(given)))).toBe(expected);
});

test('the controls to watch are those of recent snapshots, the live result and the earlier snapshot', () => {
  const given = evidence({ fromSnapshots: [oldSave, panel, save], earlier: oldSave, live: liveOther });
  expect(controlsToWatch(given).map(nameOf)).toEqual(['save', 'liveOther', 'oldSave']);
});

const stays = { earlierBounds: AT_POINT };
const closed = { windowStays: false };

test.each([
  ['the element that vanished was clicked', { earlier: oldSave, live: liveOther }, { vanished: oldSave }, 'oldSave'],
  ['a closed window is judged by its snapshot', { ...closed, earlier: oldSave, live: liveOther }, {}, 'oldSave'],
  ['a closed window with only a live result gives nothing', { ...closed, live: liveOther }, {}, undefined],
  ['the background of a closed window gives nothing', { ...closed, earlier: oldPanel }, {}, undefined],
  ['the background of a closed menu counts', { ...closed, isPopup: true, earlier: oldPanel }, {}, 'oldPanel'],
  ['an element that the click covered still counts', { current: save, live: liveOther }, stays, 'save'],
  ['a menu that the click opened does not count', { earlier: oldSave, live: liveMenuItem }, stays, 'oldSave'],
  ['the live result beats an old snapshot', { earlier: oldSave, live: liveOther }, stays, 'liveOther'],
  [
    'the live result wins if it was there before the click',
    { current: save, live: liveMenuItem },
    { ...stays, livePredatesClick: true },
    'liveMenuItem',
  ],
  [
    'the live result wins if the earlier element has moved',
    { current: save, live: liveOther },
    { earlierBounds: ELSEWHERE },
    'liveOther',
  ],
  ['a probe of the background is the last resort', { probed: probedPanel, live: livePanel }, {}, 'probedPanel'],
  ['an old element that has moved gives nothing', { earlier: oldSave }, { earlierBounds: ELSEWHERE }, undefined],
])('after the effect, %s', (_, given, later, expected) => {
  expect(nameOf(chooseAfterEffect(evidence(given), { livePredatesClick: false, ...later }))).toBe(expected);
});
