// Writes strings, keys, arrays and objects as JavaScript source, laid out as a person would.
import { escapeControls, indent } from './text';

const WIDTH = 80;

/** Writes the text as a string literal that fits on one line, with line breaks escaped. */
export function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = escapeControls(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`));
  return mark + escaped + mark;
}

export function keyOf(name: string): string {
  // In an object literal, `__proto__: x` sets the prototype. Only a computed key makes a property.
  if (name === '__proto__') return "['__proto__']";
  return /^(?:[a-z_$][\w$]*|0|[1-9]\d{0,8})$/i.test(name) ? name : quote(name);
}

export function comment(text: string): string {
  return `/* ${text.replace(/[^\w$ .:]/g, '').slice(0, 80)} */`;
}

/**
 * Writes the items as an array or object literal. They share one line if they fit within `width`,
 * and otherwise each item gets its own line.
 */
export function bracket(open: '[' | '{', items: readonly string[], width = WIDTH): string {
  const [close, space] = open === '[' ? [']', ''] : ['}', ' '];
  const [only = ''] = items;
  if (items.length === 0) return open + close;
  const length = items.reduce((sum, item) => sum + item.length + 2, 0);
  if (length <= width && !items.some((item) => item.includes('\n'))) {
    return `${open}${space}${items.join(', ')}${space}${close}`;
  }
  if (open === '[' && items.length === 1 && width > 0) return `[${only}]`;
  return `${open}\n${items.map((item) => `${indent(item)},\n`).join('')}${close}`;
}
