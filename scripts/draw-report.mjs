// Draws the report that the README shows. It runs Jest on examples/planted-bugs, with colours, and
// turns the first failure into an SVG. Build the package first.
//
//   node scripts/draw-report.mjs [file]      The default file is docs/report.svg.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { stripVTControlCharacters as withoutColours } from 'node:util';

const example = new URL('../examples/planted-bugs/', import.meta.url);
const target = process.argv[2] ?? new URL('../docs/report.svg', import.meta.url);

const [FONT_SIZE, CHARACTER_WIDTH, LINE_HEIGHT, MARGIN] = [14, 8.4, 20, 18];
const BACKGROUND = '#161b22';
const PLAIN = { colour: '#e6edf3', isBold: false, isDim: false };

/** What each of the terminal's escape codes changes in the style of the text after it. */
const CODES = {
  0: PLAIN,
  1: { isBold: true },
  2: { isDim: true },
  22: { isBold: false, isDim: false },
  31: { colour: '#ff7b72' },
  32: { colour: '#56d364' },
  33: { colour: '#e3b341' },
  35: { colour: '#d2a8ff' },
  36: { colour: '#56d4dd' },
  39: { colour: PLAIN.colour },
  90: { colour: '#a5aeb8' },
};

/** Returns the lines from the title of the first failed test up to its stack trace. */
function firstFailure() {
  const jest = createRequire(example).resolve('jest/bin/jest');
  const { stderr } = spawnSync(process.execPath, [jest], {
    cwd: example,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, FORCE_COLOR: '1' },
  });
  const lines = stderr.split('\n');
  const start = lines.findIndex((line) => line.includes('●'));
  // The stack trace is left out, because each version of Node names its frames differently.
  const end = lines.findIndex((line, at) => at > start && /^ +at /.test(withoutColours(line)));
  if (!withoutColours(lines.slice(start, end).join('\n')).includes('NoMatchingResponseError'))
    throw new Error(`The example did not fail as it should:\n${stderr}`);
  return lines.slice(start, end - 1);
}

const escapeXml = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function drawPiece(text, { colour, isBold, isDim }) {
  const weight = isBold ? ' font-weight="bold"' : '';
  const opacity = isDim ? ' fill-opacity="0.8"' : '';
  return `<tspan fill="${colour}"${weight}${opacity}>${escapeXml(text)}</tspan>`;
}

/** As in a terminal, a style lasts until a code changes it, even across lines. */
function drawLines(lines) {
  let style = PLAIN;
  return lines.map((line, row) => {
    const pieces = line.split('\u001b[').map((part, at) => {
      const [, code, text] = at === 0 ? [part, undefined, part] : /^(\d+)m(.*)/.exec(part);
      if (code && !CODES[code]) throw new Error(`Add the escape code ${code} to CODES.`);
      style = { ...style, ...CODES[code] };
      return text && drawPiece(text, style);
    });
    const y = MARGIN + FONT_SIZE + row * LINE_HEIGHT;
    return `<text y="${y}" xml:space="preserve">${pieces.join('')}</text>`;
  });
}

const lines = firstFailure();
const columns = Math.max(...lines.map((line) => withoutColours(line).length));
const width = Math.ceil(columns * CHARACTER_WIDTH) + MARGIN;
const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
const fonts = "Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace";

writeFileSync(
  target,
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${fonts}" font-size="${FONT_SIZE}">
<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>
${drawLines(lines).join('\n')}
</svg>
`,
);
