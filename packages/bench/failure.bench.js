// The time from the end of a failed test's body to the next test, in which its report is made.
const { record, summarize } = require('./measure');

describe.each([300, 3_000])("a failed test's report, %i lists", (size) => {
  const samples = [];
  let start;

  for (let round = 0; round < 5; round++) {
    test(`fails ${round}`, () => {
      const mock = jest.fn();
      for (let id = 0; id < size; id++)
        mock.resolveWith([
          { args: [{ id }], response: id },
          { args: [{ id }, 2], response: id },
        ]);
      mock({ id: 0 });
      start = performance.now();
      throw new Error('This test is meant to fail');
    });
    test(`after ${round}`, () => void samples.push(((performance.now() - start) * 1000) / size));
  }

  afterAll(() =>
    record({
      group: 'growth',
      title: 'report',
      size,
      unit: 'µs per list',
      results: { report: summarize(samples) },
    }),
  );
});
