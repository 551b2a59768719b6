import { bracket, comment, keyOf, quote } from './literals';

test('text takes the quotes that need fewer escapes', () => {
  expect(['a', "'", '"', `'"`, '\\', '\ud800', '😀'].map(quote).join(' ')).toBe(
    String.raw`'a' "'" '"' '\'"' '\\' '\ud800' '😀'`,
  );
});

test('a key is bare where it can be', () => {
  expect(
    ['a1', '$_', '0', '12', '01', '1a', 'a-b', '', '1234567890', '__proto__'].map(keyOf).join(' '),
  ).toBe("a1 $_ 0 12 '01' '1a' 'a-b' '' '1234567890' ['__proto__']");
});

test('a comment cannot be closed from inside', () => {
  expect(comment(`A */ b\n${'c'.repeat(99)}`)).toBe(`/* A  b${'c'.repeat(76)} */`);
});

test('items share a line while they fit, and a lone one hugs its array', () => {
  expect([
    bracket('[', ['a', 'b'], 6),
    bracket('[', ['a', 'b'], 5),
    bracket('[', ['a\nb']),
    bracket('{', ['a\nb']),
    bracket('{', []),
  ]).toEqual(['[a, b]', '[\n  a,\n  b,\n]', '[a\nb]', '{\n  a\n  b,\n}', '{}']);
});
