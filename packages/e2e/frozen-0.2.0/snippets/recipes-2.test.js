test('the later search answers first, and the earlier is aborted', async () => {
  jest.useFakeTimers();
  const search = jest.fn().resolveWith([
    { args: ['t', expect.any(AbortSignal)], resolves: ['tea', 'toast'], delay: 300 },
    { args: ['te'], resolves: ['tea'], delay: 100 },
  ]);
  const controller = new AbortController();
  const [earlier, later] = [search('t', controller.signal), search('te')];

  jest.advanceTimersByTime(100);
  await expect(Promise.race([earlier, later])).resolves.toEqual(['tea']);
  controller.abort(new Error('Outdated'));
  await expect(earlier).rejects.toThrow('Outdated');
});
