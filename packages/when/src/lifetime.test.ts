import { when } from './when';

const f = jest.fn(() => 'original');
let isTrained = false;

test.each([1, 2])('trainings outlast their test, and the rules beneath them do not (%i)', () => {
  expect([f('trained'), f('ruled')]).toEqual([isTrained ? 'training' : 'original', 'original']);
  f.resolveWith([{ response: 'rule' }]);
  when(f).calledWith('trained').mockReturnValue('training');
  isTrained = true;
  expect(f('ruled')).toBe('rule');
});

test('rules that took the place of the trainings stay beneath the next training', () => {
  const f = jest.fn();
  when(f).calledWith(1).mockReturnValue('trained');
  f.mockReturnValue('plain').resolveWith([{ args: [2], response: 'rule' }, { callThrough: true }]);
  when(f).calledWith(3).mockReturnValue('again');
  expect([1, 2, 3, 4].map((n) => f(n))).toEqual(['trained', 'rule', 'again', 'plain']);
});
