import { describeApproval } from './approval';
import { buildCase } from './case';
import {
  findNewerContours,
  findSuccessor,
  findUnusedName,
  listOtherApprovals,
  listPlansInForce,
} from './versions';

const plan = (uid, time, more = {}) => ({
  kind: 'RTPLAN',
  uid,
  name: '',
  date: '20260301',
  time,
  review: null,
  predecessorUids: [],
  implant: uid,
  ...more,
});
const approved = { status: 'APPROVED', reviewer: 'A' };
const rejected = { status: 'REJECTED', reviewer: 'B' };
const lastWords = entries =>
  entries.map(({ uid }) => findSuccessor(buildCase(entries), uid)?.uid ?? null);
const statuses = entries =>
  entries.map(entry =>
    describeApproval({ ...entry, supersededBy: findSuccessor(buildCase(entries), entry.uid) })
  );

test('a plan is superseded by the last of its line, even within one second, and by no other line', () => {
  expect(
    lastWords([
      plan('a', '100000'),
      plan('b', '100000', { predecessorUids: ['a'] }),
      plan('c', '100000', { predecessorUids: ['b'] }),
      plan('other', '110000', { review: approved }),
    ])
  ).toEqual(['c', 'c', null, null]);
});

test('a later review of the same seeds supersedes an approval that it does not name', () => {
  const ofDraft = { predecessorUids: ['draft'], implant: 'draft' };
  expect(
    lastWords([
      plan('draft', '100000'),
      plan('yes', '110000', { ...ofDraft, review: approved }),
      plan('no', '120000', { ...ofDraft, review: rejected }),
      plan('variant', '103000', { predecessorUids: ['draft'], review: approved }),
    ])
  ).toEqual(['no', 'no', null, null]);
});

test('an approval stands beside a new one unless it is replaced', () => {
  const entries = [
    plan('old', '100000', { review: approved }),
    plan('current', '110000', { review: approved, predecessorUids: ['old'] }),
    plan('apart', '120000', { review: approved }),
    plan('refused', '130000', { review: rejected }),
  ];
  expect(listOtherApprovals(buildCase(entries), 'current').map(({ uid }) => uid)).toEqual([
    'apart',
  ]);
});

test('only a later review takes an approval away', () => {
  const first = plan('first', '100000', { review: approved });
  const draft = plan('draft', '110000', { predecessorUids: ['first'] });
  const ofDraft = review =>
    plan('review', '120000', { predecessorUids: ['draft'], implant: 'draft', review });
  expect(statuses([first, draft])).toEqual(['Approved by A', 'Unapproved']);
  expect(statuses([first, draft, ofDraft(rejected)])).toEqual([
    'Approved by A',
    'Rejected by B',
    'Rejected by B',
  ]);
  expect(statuses([first, draft, ofDraft(approved)])).toEqual([
    'Superseded (was approved by A)',
    'Superseded',
    'Approved by A',
  ]);
  expect(statuses([first, plan('no', '110000', { implant: 'first', review: rejected })])).toEqual([
    'Rejected by B (was approved by A)',
    'Rejected by B',
  ]);
  expect(listOtherApprovals(buildCase([first, draft]), 'draft')).toEqual([]);
  expect(listPlansInForce(buildCase([first, draft]))).toEqual([first]);
});

test('contours are newer by date in the same frame of reference, or by naming their predecessor', () => {
  const set = (uid, time, more = {}) =>
    plan(uid, time, { kind: 'RTSTRUCT', frameOfReferenceUid: 'us', ...more });
  const sets = [
    set('old', '100000'),
    set('new', '110000'),
    set('edited', '110000', { predecessorUids: ['new'] }),
    set('ct', '120000', { frameOfReferenceUid: 'ct' }),
  ];
  expect(sets.map(({ uid }) => findNewerContours(buildCase(sets), uid)?.time)).toEqual([
    '110000',
    '110000',
    undefined,
    undefined,
  ]);
});

test('plans that name each other or themselves do not loop', () => {
  expect(
    lastWords([
      plan('a', '100000', { predecessorUids: ['b'] }),
      plan('b', '110000', { predecessorUids: ['a'] }),
      plan('c', '120000', { predecessorUids: ['c'] }),
    ])
  ).toEqual(['b', 'a', null]);
});

test.each([
  [[], '', 'Seed plan 1'],
  [['Seed plan 1'], ' ', 'Seed plan 2'],
  [['Seed plan 1', 'Seed plan 2'], 'Seed plan 1', 'Seed plan 3'],
  [['Seed plan 1'], 'Strands', 'Strands'],
  [['Strands'], 'Strands', 'Strands (2)'],
  [['Day 30', 'Day 30 (2)'], 'Day 30 (2)', 'Day 30 (3)'],
  [['Rx 145'], 'Rx 145', 'Rx 145 (2)'],
])('beside %j, %j is stored as %j', (names, wanted, name) => {
  expect(
    findUnusedName(buildCase(names.map(taken => plan(taken, '', { name: taken }))), wanted)
  ).toBe(name);
});
