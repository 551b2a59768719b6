import { act, render, screen } from '@testing-library/react';
import { Chart } from './chart';
import { Sales } from './sales';

jest.mock('./chart');
jest.useFakeTimers();

const load = jest.fn().resolveWith([
  { args: ['north'], resolves: [1, 2], delay: 200 },
  { args: ['south'], resolves: [], delay: 200 },
]);

// React passes a component a second argument, which differs between its versions.
Chart.resolveWith([
  { args: [{ points: [1, 2] }], ignoreExtraArgs: true, response: <p>Two points</p> },
  { args: [{ points: [] }], ignoreExtraArgs: true, throws: new Error('Nothing to draw') },
]);

test('it says that it is loading, and then draws', async () => {
  const { container } = render(<Sales region="north" load={load} />);
  await act(() => jest.advanceTimersByTimeAsync(199));
  expect(container.textContent).toBe('Loading');

  await act(() => jest.advanceTimersByTimeAsync(1));
  expect(container.textContent).toBe('Two points');
});

test('a chart that throws is caught by the boundary', async () => {
  render(<Sales region="south" load={load} />, { onCaughtError: () => {} });
  await act(() => jest.advanceTimersByTimeAsync(200));

  expect(screen.getByRole('alert').textContent).toBe('No chart');
});
