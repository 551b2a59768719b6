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
      rule.calls + rule.strays < (rule.times ?? Infinity) &&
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
      const rule =
        rules.some((it) => it.max < Infinity) && rules.find((it) => this.holds(it, key, caller));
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

  attempt(run, blocks) {
    const { test } = run;
    const scope = { isTest: true, excess: run.excess.filter((rule) => !rule.list.scope.isTest) };
    for (const { hooks } of blocks) this.play(hooks.beforeEach, scope);
    this.play(test.steps, scope);
    for (const { hooks } of blocks.toReversed()) this.play(hooks.afterEach, scope);
    const isFirst = !this.testsThatRan.has(test);
    this.testsThatRan.add(test);
    const throws = test.ending === 'throws once' ? isFirst : test.ending !== 'returns';
    const fails = this.end(scope) || throws || this.hasIncident(scope);
    return Object.assign(run, {
      attempts: run.attempts + 1,
      excess: scope.excess,
      isRed: fails !== test.isFailing,
    });
  }

  runBlock(block, outer = []) {
    const [scope, blocks, failedBefore] = [
      { excess: [] },
      [...outer, block],
      this.failedTests.length,
    ];
    this.play([...block.body, ...block.hooks.beforeAll], scope);
    const { isFile, isVitest, retries } = this.options;
    const retry = (run) => {
      while (run.isRed && !isFile && run.attempts <= retries) this.attempt(run, blocks);
    };
    const runs = block.children.flatMap((test) => {
      if (test.children) return this.runBlock(test, blocks) ?? [];
      const run = this.attempt({ test, attempts: 0, excess: [] }, blocks);
      if (isVitest && !test.isFailing) retry(run);
      return run;
    });
    // Jest retries a test after the others of its block.
    for (const run of runs) {
      if (!isVitest) retry(run);
      if (run.isRed) this.failedTests.push(run.test.title);
    }
    this.play(block.hooks.afterAll, scope);
    this.finishBlock(block, scope, failedBefore);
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
    this.finishBlock(block, scope, 0);
  }

  finishBlock(block, scope, failedBefore) {
    if (this.end(scope) && this.failedTests.length === failedBefore)
      this.unmetBlocks.push(block.title);
    this.hasBlockIncident ||= this.hasIncident(scope);
  }
}

exports.predict = (program, batch, id) => {
  const model = new Model(batch, id);
  if (batch.isConcurrent) model.runConcurrent(program);
  else if (batch.isFile) model.runFile(program);
  else model.runBlock(program);
  return model;
};
