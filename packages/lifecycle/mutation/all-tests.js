// Every test in one file, since Stryker starts Jest anew for each of thousands of mutants.
for (const { title, path } of require('./test-files')) {
  describe(title, () => {
    beforeEach(() => expect.setState({ testPath: path }));
    require(path);
  });
}
