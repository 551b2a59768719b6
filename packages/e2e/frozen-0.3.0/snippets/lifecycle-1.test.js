test.failing('the second mail is never sent', () => {
  const send = jest
    .fn()
    .resolveWith([{ args: ['ann@example.com'], response: true, expectCalls: 2 }]);

  expect(send('ann@example.com')).toBe(true);
});
