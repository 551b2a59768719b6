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
