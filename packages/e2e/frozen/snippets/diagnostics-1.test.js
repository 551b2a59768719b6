test('what the rules did', () => {
  const find = jest.fn().resolveWith([
    { name: 'any', args: [expect.any(String)], response: [] },
    { args: ['tea'], response: ['green'] },
  ]);
  find('tea');
  expect(() => find(1)).toThrow('No matching response');

  expect(find.explainRules()).toEqual({
    text: expect.stringContaining('shadowed by rule 0 "any"'),
    rules: [
      { name: 'any', calls: 1, lastCall: ['tea'], exhausted: false, site: expect.any(String) },
      { calls: 0, exhausted: false, shadowedBy: 0, site: expect.any(String) },
    ],
    unmatched: [[1]],
    unmatchedCount: 1,
  });
});
