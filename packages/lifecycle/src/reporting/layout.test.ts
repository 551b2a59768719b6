import { layOut } from './layout';

const COLOURS = { expected: (it) => `<${it}>`, received: (it) => `[${it}]`, bold: String };
const lengths = (...phrases) => layOut(phrases, '  ', COLOURS).map((it) => it.length);
const x = (length) => 'x'.repeat(length);

test('a line takes 100 characters, and the next one hangs', () => {
  expect(lengths(x(48), x(49))).toEqual([100]);
  expect(lengths(x(48), x(50), x(45))).toEqual([50, 100]);
  expect(lengths(x(48), x(50), x(46))).toEqual([50, 54, 50]);
});

test('a phrase moves as a whole if it fits a line, and else breaks between words', () => {
  expect(lengths('a', 'b', `${x(47)} ${x(48)}`)).toEqual([5, 100]);
  expect(lengths('a', 'b', `${x(47)} ${x(49)}`)).toEqual([53, 53]);
  expect(lengths(x(120), 'a')).toEqual([122, 5]);
});

test('a string in quotes stays whole, and no line begins with "at"', () => {
  const lastLine = (text) =>
    layOut([`${x(90)} ${text}`], '', COLOURS)
      .at(-1)
      .trim();
  expect(lastLine(String.raw`'one \' two three'`)).toBe(String.raw`'one \' two three'`);
  expect(lastLine("it's long, isn't it")).toBe("long, isn't it");
  expect(lastLine('declared at here')).toBe('declared at here');
  expect(lastLine('declared at')).toBe('declared at');
  expect(lastLine('declared atom')).toBe('atom');
});

test('colours take no room', () => {
  expect(
    layOut(
      [
        [x(49), 'expected'],
        [x(50), 'received'],
      ],
      '',
      COLOURS,
    ),
  ).toEqual([`<${x(49)}> [${x(50)}]`]);
});

test('a break in a long name or title starts no line with a command to a CI service', () => {
  const lines = layOut([`${'x'.repeat(95)} ::error::stop a::b`], '', {});
  expect(lines[1]).toBe('  \\u003a:error::stop a::b');
});
