test('a later list extends or hides the earlier ones', () => {
  const roleOf = jest.fn().resolveWith([{ args: [expect.any(Number)], response: 'member' }]);

  roleOf.resolveWith([{ args: [7], response: 'admin' }]);
  expect([roleOf(7), roleOf(8)]).toEqual(['admin', 'member']);

  roleOf.resolveWith([], 'nobody');
  expect(roleOf(7)).toBe('nobody');
});
