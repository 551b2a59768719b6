test.failing('only the health check may go to /admin', () => {
  const get = jest.fn().resolveWith([
    { args: ['/admin/health'], response: 'ok' }, // narrower than the ban: an exception
    { args: [expect.any(String)], response: 'page' }, // wider: the ban is tried before it
    { args: [expect.stringContaining('/admin')], expectCalls: 0 },
  ]);

  expect([get('/admin/health'), get('/shop')]).toEqual(['ok', 'page']);
  get('/admin/users');
});
