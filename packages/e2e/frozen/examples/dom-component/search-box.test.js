const { createSearchBox } = require('./search-box');

async function type(box, text) {
  const input = box.querySelector('input');
  input.value = text;
  input.dispatchEvent(new Event('input'));
  await new Promise((resolve) => setTimeout(resolve));
}

const suggestionsIn = (box) => [...box.querySelectorAll('li')].map((item) => item.textContent);

test('shows the suggestions for what was typed', async () => {
  const suggest = jest
    .fn()
    .resolveWith(
      [{ args: ['sail'], ignoreExtraArgs: true, resolves: ['Sailing knots', 'Sailmaking'] }],
      Promise.resolve([]),
    );
  const box = createSearchBox(suggest);

  await type(box, ' sail ');
  expect(suggestionsIn(box)).toEqual(['Sailing knots', 'Sailmaking']);

  await type(box, 'sailx');
  expect(suggestionsIn(box)).toEqual([]);
});

test('says so when the service is down', async () => {
  const box = createSearchBox(
    jest.fn().resolveWith([{ rejects: new Error('503'), expectCalls: 1 }]),
  );

  await type(box, 'sail');

  expect(box.querySelector('[role=alert]').textContent).toBe('Suggestions are not available.');
});
