// A helper that many test files could share. No test asks for DEM any more, and the reporter says so.
exports.createBank = () => ({
  getRate: jest.fn().resolveWith([
    { args: ['GBP'], resolves: 1.2 },
    { args: ['USD'], resolves: 0.9 },
    { args: ['DEM'], resolves: 0.5 },
  ]),
});
