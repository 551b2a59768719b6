test.failing('the mail is never sent', () => {
  jest.fn().resolveWith([{ args: ['ann@example.com'], expectCalls: 1 }]);
});
