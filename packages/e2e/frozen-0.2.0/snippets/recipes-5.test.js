test('writes go only inside a transaction', () => {
  const query = jest
    .fn()
    .resolveWith([
      { args: ['BEGIN'], name: 'begin' },
      { args: ['COMMIT'], name: 'commit' },
      { after: 'begin', until: 'commit', response: 'written' },
      { response: 'refused' },
    ]);

  const answers = ['BEGIN', 'INSERT', 'COMMIT', 'INSERT', 'BEGIN', 'INSERT'].map((sql) =>
    query(sql),
  );
  expect(answers.filter(Boolean)).toEqual(['written', 'refused', 'written']);
});
