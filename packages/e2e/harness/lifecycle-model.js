// docs/lifecycle.md as a plain program, which shares no code with the product.
const rangeOf = (expectCalls) =>
  typeof expectCalls === 'number'
    ? { min: expectCalls, max: expectCalls }
    : { min: 0, max: Infinity, ...expectCalls };

class Model {
  log = [];
  failedTests = [];
  unmetBlocks = [];
  hasBlockIncident = false;
  /** What each mock runs: a value, or a group of lists that remembers what came before it. */
  runs = [{ value: 'original' }, { value: 'original' }];
  /** Oldest first, dropped ones too. */
  lists = [];
  answers = [];

  testsThatRan = new Set();
  testsNotPassed = 0;

  constructor(options, id) {
    this.options = options;
    this.id = id;
  }

  play(steps, scope) {
    for (const step of steps) {
      if (step.op === 'declare') this.declare(step, scope);
      if (step.op === 'call') this.log.push(this.call(step, scope));
      if (/^mockRes/.test(step.op))
        this.runs[step.mock] =
          this.options.isVitest && step.mock === 0
            ? { value: 'original' }
            : { value: 'undefined', isBare: true };
      if (step.op === 'wrap') this.runs[step.mock] = { inner: this.runs[step.mock] };
      if (step.op === 'resetModules') this.moduleRule = undefined;
      if (step.op === 'callModule') this.callModule();
      if (step.op === 'mockReturnValue') this.runs[step.mock] = { value: 'replaced' };
    }
  }

  /** The module's one rule has a name, and lasts until the module runs again. */
  callModule() {
    if (!this.moduleRule) this.answers = this.answers.filter(({ rule }) => !rule.isOfModule);
    this.moduleRule ??= { name: `${this.id}-open`, isOfModule: true, list: {} };
    this.answers.push({ rule: this.moduleRule });
  }

  declare({ mock, rules, fallback }, scope) {
    if (!this.runs[mock].previous) {
      this.runs[mock] = { previous: this.runs[mock] };
      this.answers = this.answers.filter(({ rule }) => rule.list.mock !== mock);
    }
    const list = { mock, scope, group: this.runs[mock] };
    const all = [...rules, ...fallback.map((response) => ({ response, isDefault: true }))];
    list.rules = all.map((rule) => ({
      ...rule,
      ...rangeOf(rule.expectCalls),
      list,
      calls: 0,
      strays: 0,
    }));
    const covers = (earlier, later) =>
      earlier.args[0] === later.args[0] &&
      !earlier.times &&
      (earlier.after ? earlier.after === later.after : !earlier.until || !later.after) &&
      (!earlier.until || earlier.until === later.until);
    const isWider = (rule, ban) =>
      rule.max > 0 && covers(rule, ban) && !covers({ ...ban, times: 0 }, rule);
    const written = list.rules;
    const widerOf = (ban) =>
      ban.max === 0 && written.slice(0, written.indexOf(ban)).find((it) => isWider(it, ban));
    list.rules = written
      .filter((rule) => !widerOf(rule))
      .flatMap((rule) => [...written.filter((it) => widerOf(it) === rule), rule]);
    this.lists.push(list);
  }

  rulesIn(group) {
    return this.lists
      .filter((list) => list.group === group)
      .reverse()
      .flatMap((list) => list.rules);
  }

  holds(rule, key, caller) {
    const asker = rule.list.scope.isTest ? rule.list.scope : caller;
    const latest = (name) =>
      this.answers.findLastIndex(
        (it) => it.rule.name === name && (!asker.isConcurrent || it.witness === asker),
      );
    const begun = rule.after ? latest(rule.after) : -1;
    return (
      (rule.isDefault || rule.args[0] === key) &&
      rule.calls < (rule.times ?? Infinity) &&
      (!rule.after || begun >= 0) &&
      (!rule.until || latest(rule.until) <= begun)
    );
  }

  call({ mock, key }, caller, run = this.runs[mock]) {
    if (run.isBare && run === this.runs[mock]) this.countStrays(mock, key, caller);
    if (run.value) return run.value;
    if (run.inner) return this.call({ mock, key }, caller, run.inner);
    const rules = this.rulesIn(run);
    const isOthers = ({ list }) => list.scope.isConcurrent && list.scope !== caller;
    const seen = rules.filter((it) => !isOthers(it));
    const offered =
      seen.length === 0 ? [] : [...seen, ...rules.filter((it) => isOthers(it) && !it.isDefault)];
    const rule = offered.find((it) => this.holds(it, key, caller));
    if (!rule) {
      if (seen.length === 0) return this.call({ mock, key }, caller, run.previous);
      this.countStrays(mock, key, caller);
      caller.hasMiss = true;
      return 'NoMatchingResponseError';
    }
    const owner = rule.list.scope.isTest ? rule.list.scope : caller;
    if (++rule.calls > rule.max) {
      owner.excess.push(rule);
      return 'ExpectationError';
    }
    this.answers.push({ rule, witness: owner });
    return rule.response;
  }

  countStrays(mock, key, caller) {
    const dropped = this.lists.filter(
      (list) => list.mock === mock && list.group !== this.runs[mock],
    );
    for (const group of new Set(dropped.map((list) => list.group))) {
      const rules = this.rulesIn(group);
      const fits = (it) =>
        it.calls + it.strays < (it.times ?? Infinity) && this.holds(it, key, caller);
      const rule = rules.some((it) => it.max < Infinity) && rules.find(fits);
      if (rule && rule.calls + ++rule.strays > rule.max) caller.excess.push(rule);
    }
  }

  /** Returns whether one of the scope's expectations is unmet. */
  end(scope) {
    const ended = this.lists.filter((list) => list.scope === scope);
    this.lists = this.lists.filter((list) => list.scope !== scope);
    this.answers = this.answers.filter(({ rule }) => rule.list.scope !== scope);
    this.runs = this.runs.map((run) =>
      run.previous && this.rulesIn(run).length === 0 ? run.previous : run,
    );
    return ended.some((list) => list.rules.some((rule) => rule.calls < rule.min));
  }

  hasIncident({ excess, hasMiss }) {
    return excess.length > 0 || Boolean(hasMiss && this.options.failOnUnmatched);
  }

  /** Plays a fixture's set-up, and returns whether the test goes on. */
  setUp({ setUp, ending }, scope) {
    this.play(setUp, scope);
    scope.throws ||= ending === 'throws';
    scope.isSkipped ||= ending === 'skips';
    return (scope.hasFixture = ending !== 'throws' && ending !== 'skips');
  }

  tearDown(fixture, scope) {
    if (!scope.hasFixture) return;
    scope.hasFixture = false;
    this.play(fixture.tearDown, scope);
    scope.throws ||= fixture.ending === 'throws in teardown';
  }

  playBody(test, scope) {
    this.play(test.steps, scope);
    const isFirst = !this.testsThatRan.has(test);
    this.testsThatRan.add(test);
    scope.isSkipped ||= test.ending === 'skips';
    scope.throws ||= test.ending === 'throws once' ? isFirst : /throws|hangs/.test(test.ending);
    // How many awaits fit into an attempt is up to the runner. But if the block is not blamed, the test is.
    scope.hasLateCall = test.lateCall && !this.options.blamesBlock(test.lateCall.key);
  }

  /** All that runs inside the `aroundEach` hooks. A mock that a hook returns changes nothing. */
  playInside(test, blocks, scope, isReady) {
    const { fixture } = test;
    const prepared = isReady ? blocks : [];
    for (const { hooks } of prepared) this.play(hooks.beforeEach, scope);
    if (isReady && (!fixture || fixture.isAuto || this.setUp(fixture, scope)))
      this.playBody(test, scope);
    for (const { hooks, afterEachThrows } of blocks.toReversed()) {
      const hasHook = hooks.afterEach.length > 0 || afterEachThrows;
      // Vitest 5 tries a failed automatic fixture again for the hook, and the hook fails with it.
      if (hasHook && !isReady && this.options.triesFixtureAgain)
        return void this.setUp(fixture, scope);
      this.play(hooks.afterEach, scope);
      if (afterEachThrows) return void (scope.throws = true);
    }
    for (const { returns } of prepared.toReversed())
      this.play(returns?.beforeEach?.cleanUp ?? [], scope);
    if (!fixture?.isAuto || !blocks.some((it) => it.around)) this.tearDown(fixture, scope);
  }

  playAround([around, ...inner], scope, playInside) {
    if (!around) return playInside();
    scope.throws ||= Boolean(around.throws);
    this.play(around.before, scope);
    if (around.throws === 'before') return;
    this.playAround(inner, scope, playInside);
    this.play(around.after, scope);
  }

  attempt(run, blocks) {
    const { test } = run;
    const isOuter = (rule) => !rule.list.scope.isTest;
    const scope = { isTest: true, excess: run.excess.filter(isOuter) };
    const arounds = blocks.flatMap((it) => it.around ?? []);
    const isReady = !test.fixture?.isAuto || this.setUp(test.fixture, scope);
    if (isReady || arounds.length === 0)
      this.playAround(arounds, scope, () => this.playInside(test, blocks, scope, isReady));
    this.tearDown(test.fixture, scope);
    const fails = Boolean(this.end(scope) || scope.throws || this.hasIncident(scope));
    if (scope.isSkipped) this.hasBlockIncident ||= scope.excess.some(isOuter);
    return Object.assign(run, {
      attempts: run.attempts + 1,
      excess: scope.excess,
      isSkipped: scope.isSkipped,
      isRed: Boolean(scope.hasLateCall) || (!scope.isSkipped && fails !== test.isFailing),
    });
  }

  runBlock(block, outer = []) {
    const [scope, blocks, notPassedBefore] = [
      { excess: [] },
      [...outer, block],
      this.testsNotPassed,
    ];
    this.play([...block.body, ...block.hooks.beforeAll], scope);
    const { isFile, isVitest, retries } = this.options;
    const retry = (run) => {
      while (run.isRed && !isFile && run.attempts <= retries) this.attempt(run, blocks);
    };
    const runs = block.children.flatMap((test) => {
      if (test.children) return this.runBlock(test, blocks) ?? [];
      const run = this.attempt({ test, attempts: 0, excess: [] }, blocks);
      if (isVitest && !test.isFailing && !test.hasOneAttempt) retry(run);
      return run;
    });
    // Jest retries a test after the others of its block.
    for (const run of runs) {
      if (!isVitest) retry(run);
      if (run.isRed) this.failedTests.push(run.test.title);
      if (run.isRed || run.isSkipped) this.testsNotPassed++;
    }
    this.play([...block.hooks.afterAll, ...(block.returns?.beforeAll?.cleanUp ?? [])], scope);
    this.finishBlock(block, scope, this.testsNotPassed === notPassedBefore);
  }

  /** Jest runs the file again if a test has failed, unless a block has failed too. */
  runFile(block) {
    this.runBlock(block);
    if (this.failedTests.length === 0 || this.unmetBlocks.length > 0) return;
    this.failedTests = [];
    this.runBlock(block);
  }

  runConcurrent(block) {
    const scope = { excess: [] };
    const tests = block.titles.map((title) => ({
      title,
      isTest: true,
      isConcurrent: true,
      excess: [],
    }));
    this.play(block.body, scope);
    for (const turn of block.turns) this.play([turn], tests[turn.test]);
    this.failedTests = tests
      .filter((test) => this.end(test) || this.hasIncident(test))
      .map((test) => test.title);
    this.finishBlock(block, scope, this.failedTests.length === 0);
  }

  finishBlock(block, scope, haveAllPassed) {
    if (this.end(scope) && haveAllPassed) this.unmetBlocks.push(block.title);
    this.hasBlockIncident ||= this.hasIncident(scope);
  }
}

exports.predict = (program, batch, id) => {
  const model = new Model(batch, id);
  model.play(program.helperRules ?? [], { excess: [] });
  if (batch.isConcurrent) model.runConcurrent(program);
  else if (batch.isFile) model.runFile(program);
  else model.runBlock(program);
  return model;
};
