import { join } from 'node:path';
import { asLoad } from '../host/loads';
import { quietly, startFile, TIMEOUT } from '../../testing/test-file';

const fail = () => {
  throw new Error('its own');
};
const range = (length) => Array.from({ length }, (_, n) => n);
const reportOf = (body, settings?) => {
  const file = startFile();
  return file.attempt(() => fail(body(file)), settings).report.replace(/\s+/g, ' ');
};

/** The entries of a failed test, as the runner gets them. */
function entriesOf(body, facts?, thrown: unknown[] = ['its own']) {
  const file = startFile({}, undefined, facts);
  const attempt = file.begin();
  attempt.run(() => body(file));
  return attempt.failWith(thrown);
}
const nearMiss = ({ named }) => named('find').resolveWith([{ args: [1] }], 0)('1');

describe('the entry', () => {
  test('points to the list of its first note, or of its nearest rule, and else to nothing', () => {
    const frameOf = (body) => /\n {4}at (.*):\d+:\d+$/.exec(entriesOf(body)[0].stack)?.[1];
    const bodies = [
      nearMiss,
      ({ fn }) => fn().resolveWith([{ args: [1] }]),
      ({ fn }) => fn().resolveWith([{ response: 1 }])(),
    ];
    expect(bodies.map(frameOf)).toEqual([__filename, __filename, undefined]);
  });

  test('names the test file briefly, and any other from rootDir', () => {
    const rootDir = join(__dirname, '..');
    expect(entriesOf(nearMiss, { rootDir })[0].message).toContain(' at log-entry.test.ts:');
    expect(entriesOf(nearMiss, { rootDir, testFile: () => 'other' })[0].message).toContain(
      ' at reporting/log-entry.test.ts:',
    );
  });

  test("has the runner's colours on the call, the rule and the headings", () => {
    const colours = () => ({
      expected: (it) => `<${it}>`,
      received: (it) => `[${it}]`,
      bold: (it) => `*${it}*`,
    });
    const [{ message }] = entriesOf(
      (file) => (nearMiss(file), file.named('idle').resolveWith([{ args: [2] }]), file.fn()(2)),
      { colours },
    );
    expect(message).toMatch(
      /^\*Calls .*\*\n {2}\[find\('1'\)\] → default: 0\n {4}nearest: rule 0 <\(1\) at [^>]*>[^]*\n\n\*Note:\* idle has/,
    );
  });

  test('knows of a timeout among other errors', () => {
    const waiting = ({ fn }) => fn().resolveWith([{ response: 1 }])((error) => error);
    expect(entriesOf(waiting, {}, ['other', TIMEOUT])[0].message).toContain(
      'never calls the callback',
    );
  });

  test('leaves out what an unmet expectation has shown', () => {
    const { fn, attempt } = startFile();
    const unmet = () => fn().resolveWith([{ args: [1], expectCalls: 1 }], 0);
    expect(attempt(() => (fn().resolveWith([]), unmet()('1'))).report).toBe('');
    const outer = unmet();
    expect(attempt(() => (unmet(), outer('1'))).report).toContain('nearest: rule 0 (1)');
  });
});

describe('the log', () => {
  test('names a rule that has no args, and the call that a matcher made after the one that ran it', () => {
    expect(
      reportOf(({ named }) => {
        const inner = named('inner').resolveWith([], false);
        named('outer').resolveWith([{ matchers: [inner] }], 0)();
      }),
    ).toMatch(
      /^Calls[^:]*: outer\(\) → default: 0 nearest: rule 0 at HERE: matcher 0 was falsy.* inner\(\) → default: false$/,
    );
  });

  test("keeps a mock's name through a reset, and has the calls of a module's mock", () => {
    const { named, pass, attempt } = startFile();
    let find;
    pass(asLoad(() => void (find = named('users.find').resolveWith([], 0))));
    expect(attempt(() => fail(find(), find.mockReset())).report).toContain(
      'users.find() → default: 0',
    );
  });

  test('tells a call that went past its rules from one after a reset', () => {
    const { named, attempt } = startFile();
    const find = named('find').resolveWith([], 'file');
    const { report } = attempt(() => {
      find.mockReturnValueOnce('once')(1);
      find(2);
      find.mockReturnValue('value')(3);
      fail(find.resolveWith([], 'test')(4));
    });
    expect(report).toMatchInlineSnapshot(`
     "Calls to mocks with rules in this test:
       find(1) → 'once', not by its rules, but by a …Once value or another implementation
       find(2) → default: 'file'
       find(3) → 'value', not by its rules at HERE, which were dropped
       find(4) → default: 'test'"
    `);
  });

  test('gives its ten lines first to the calls that fell through, or that no rule saw', () => {
    const report = reportOf(({ named }) => {
      const find = named('find').resolveWith([{ args: [expect.any(Number)] }], 0);
      const last = named('last')
        .resolveWith([], 0)
        .resolveWith([{ response: 1 }]);
      range(12).forEach((n) => [find(n), last(n)]);
      find('fell');
      find.mockReturnValueOnce(0)('unseen');
    });
    expect(report.match(/\w+\(\S+\)(?= →)/g).join(' ')).toBe(
      "find(0) last(0) find(1) last(1) find(2) last(2) find(3) last(3) find('fell') find('unseen')",
    );
  });

  test('keeps the call of an earlier test apart from an equal one, and says who made it', async () => {
    const { named, begin, pass, lifecycle } = startFile();
    lifecycle.followContexts();
    const save = named('save').resolveWith([{ response: 1 }]);
    let late;
    pass(() => void (late = Promise.resolve().then(() => save('same'))), {
      key: { name: 'hasty' },
    });
    const next = begin();
    next.run(() => ['same', ...range(12)].forEach((it) => save(it)));
    await late;
    next.run(fail);
    expect(next.end().report).toMatch(
      /save\('same'\).*\n[^]*save\('same'\).*\n +It came from code that the test "hasty" started/,
    );
    lifecycle.endFile();
  });

  test('reads no getter of an argument', () => {
    const get = jest.fn();
    expect(
      reportOf(({ named }) =>
        named('find').resolveWith(
          [],
          0,
        )(Object.defineProperty({}, 'id', { get, enumerable: true })),
      ),
    ).toContain('[Getter]');
    expect(get).not.toHaveBeenCalled();
  });
});

describe('a note on a call to another mock', () => {
  const WENT = 'went to another mock';

  test('outlasts a reset in afterEach, also where only an expectation fails the test', () => {
    const { named, attempt } = startFile();
    const load = named('load');
    const body = (rule) => () => (
      named('idle').resolveWith([]),
      named('find').resolveWith([{ args: [2], response: 0 }, rule]),
      load(1)
    );
    const after = () => load.mockReset();
    expect(attempt(body({ args: [1], expectCalls: 1 }), { after }).report).toContain(
      'to another mock',
    );
    expect(attempt(() => fail(body({ args: [1] })()), { after }).report).toContain(
      'to another mock',
    );
  });

  test.each([
    ['a rule that has answered', { args: [1] }, (find, load) => [find(1), load(1)]],
    ['a rule with a matcher', { args: [1], matchers: [Boolean] }, (_find, load) => load(1)],
    [
      'a rule whose own mock got such a call too',
      { args: [1] },
      (find, load) => [load(1), find.mockReturnValueOnce(0)(1)],
    ],
    ['a rule without values, on a mock without a name', { args: [] }, (_find, load) => load()],
  ])('is not for %s', (_title, rule, use) =>
    expect(reportOf(({ fn }) => use(fn().resolveWith([rule]), fn()))).not.toContain(WENT),
  );

  test.each([
    ['a rule', (load) => load.resolveWith([{ args: [1] }]), false],
    ['a default', (load) => load.resolveWith([{ args: [2] }], 0), false],
    ['a last rule', (load) => load.resolveWith([{ args: [2] }, {}]), false],
    ['an implementation', (load) => load.mockImplementation(() => {}), false],
    ['a …Once value', (load) => load.mockReturnValueOnce(0), false],
    ['nothing', (load) => load, true],
    ['nothing, since it missed', (load) => load.resolveWith([{ args: [2] }]), true],
  ])('where the other mock answered by %s', (_title, setUp, isNoted) => {
    const report = reportOf(({ named }) => {
      named('find').resolveWith([{ args: [1] }]);
      quietly(() => setUp(named('load'))(1));
    });
    expect(report.includes(WENT)).toBe(isNoted);
  });

  test('names a spy that only passed the call on, and a method by its property', () => {
    const reports = [
      ({ mocker }) => mocker.spyOn({ load: () => 'real' }, 'load')(1),
      ({ fn }) => ({ load: fn() }).load(1),
    ].map((use) => reportOf((file) => [file.fn().resolveWith([{ args: [1] }]), use(file)]));
    expect(reports).toEqual(Array(2).fill(expect.stringContaining('another mock: load(1).')));
  });

  test('has bounds: 100 rules and 200 calls', () => {
    const isNoted = (rules, calls) =>
      reportOf(({ fn }) => {
        fn().resolveWith(
          range(rules).map((n) => ({ args: [n === rules - 1 ? 'fits' : 'other', n] })),
        );
        range(calls).forEach((n) => fn()(n === calls - 1 ? 'fits' : 'stray', rules - 1));
      }).includes(WENT);
    expect([isNoted(100, 200), isNoted(101, 1), isNoted(1, 201)]).toEqual([true, false, false]);
  });
});

describe('other notes', () => {
  test('dropped rules get none for a call before them, or one that a …Once value took', () => {
    const rules = [{ args: [1] }];
    expect(
      reportOf(({ fn }) => {
        const find = fn();
        find(1);
        find.resolveWith(rules).mockReturnValue(0)(2);
      }),
    ).not.toContain('could not answer');
    expect(
      reportOf(({ fn }) => {
        const find = fn().resolveWith(rules, 0);
        find.mockReturnValueOnce(0)(1);
        find(2);
        find.mockReturnValue(0);
      }),
    ).not.toContain('could not answer');
    expect(
      reportOf(({ fn }) => {
        const find = fn().resolveWith(rules);
        find.mockReturnValue(0)(1);
        find.resolveWith([], 0);
      }),
    ).not.toContain('could not answer');
  });

  test('a shadow is noted among other calls, and between look-alikes, but not if the rule has answered', () => {
    const [one, other] = [{}, {}];
    const isNoted = (rules, ...calls) =>
      reportOf(({ fn }) => {
        const find = fn().resolveWith(rules, 0);
        calls.forEach((it) => quietly(() => find(it)));
      }).includes('shadowed');
    expect(isNoted([{ response: 0 }, { args: [1] }], 2, 1)).toBe(true);
    expect(isNoted([{ args: [one] }, { args: [other] }], {})).toBe(true);
    expect(isNoted([{ args: [one] }, { args: [other] }], {}, other)).toBe(false);
    expect(isNoted([{ args: [1] }, { args: [1], expectCalls: { max: 1 } }, { args: [2] }], 2)).toBe(
      false,
    );
  });

  test('there are three at most', () => {
    const report = reportOf(({ fn }) =>
      range(5).forEach(() => quietly(fn().resolveWith([{ throws: TypeError }]))),
    );
    expect(report.match(/Note:/g)).toHaveLength(3);
  });

  test('a rule counts as lent only to another test, and only if its body declared it', () => {
    const { fn, begin, lifecycle } = startFile();
    const [find, left, right] = [
      fn().resolveWith([], 0),
      ...range(2).map(() => begin({ isConcurrent: true })),
    ];
    const ofModule = left.run(asLoad(() => fn().resolveWith([{ response: 1 }])));
    left.run(() => find.resolveWith([{ args: [1] }])(1));
    right.run(() => fail(ofModule(), find(2)));
    left.run(fail);
    expect(right.end().report + left.end().report).not.toMatch(/concurrent test|of the test/);
    lifecycle.endFile();
  });
});
