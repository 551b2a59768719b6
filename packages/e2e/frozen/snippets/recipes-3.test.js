test('a file is read only while it is open', () => {
  const open = jest.fn().resolveWith([{ name: 'open' }]);
  const close = jest.fn().resolveWith([{ name: 'closed', after: 'open', expectCalls: 1 }]);
  const read = jest.fn().resolveWith([
    { after: 'closed', throws: new Error('EBADF') },
    { after: 'open', response: 'data' },
  ]);

  open();
  expect(read()).toBe('data');
  close();
  expect(read).toThrow('EBADF');
});
