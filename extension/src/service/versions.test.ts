import { otherApprovals, successorOf, unusedName } from './versions';

const plan = (uid, time, more = {}) => ({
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
const lastWords = entries => entries.map(({ uid }) => successorOf(entries, uid)?.uid ?? null);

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
    plan('inHand', '110000', { review: approved, predecessorUids: ['old'] }),
    plan('apart', '120000', { review: approved }),
    plan('refused', '130000', { review: rejected }),
  ];
  expect(otherApprovals(entries, 'inHand').map(({ uid }) => uid)).toEqual(['apart']);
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
    unusedName(
      names.map(taken => plan(taken, '', { name: taken })),
      wanted
    )
  ).toBe(name);
});
