const WIDTH = 790;
const HEIGHT = 340;
const PANEL = { width: 240, height: 240, top: 40, lefts: [70, 350] };
const DECADES = 6;
const COLOURS = ['#0a7d33', '#6fbf73', '#1f77b4', '#d62728', '#9467bd', '#ff7f0e', '#8c564b'];

const text = (x, y, anchor, content, fill = '#333') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${fill}">${content}</text>`;

function panel(rows, names, left) {
  const x = (size) => Math.round(left + (PANEL.width * Math.log10(size / 3)) / Math.log10(1e4 / 3));
  const y = (ratio) => Math.round(PANEL.top + PANEL.height * (1 - Math.log10(ratio) / DECADES));
  const grid = Array.from({ length: DECADES + 1 }, (_, power) => 10 ** power).flatMap((ratio) => [
    `<path d="M${left} ${y(ratio)}h${PANEL.width}" stroke="#ddd"/>`,
    left === PANEL.lefts[0]
      ? text(left - 6, y(ratio) + 4, 'end', `${ratio.toLocaleString('en')}×`)
      : '',
  ]);
  const lines = names.map((name, at) => {
    const points = rows
      .filter(({ results }) => results[name])
      .map(
        ({ size, results }) => `${x(size)},${y(results[name].median / results['jest.fn'].median)}`,
      );
    return `<polyline points="${points.join(' ')}" fill="none" stroke="${COLOURS[at]}" stroke-width="2"/>`;
  });
  const middle = left + PANEL.width / 2;
  return [
    text(middle, 24, 'middle', rows[0].title),
    ...grid,
    ...rows.map(({ size }) => text(x(size), y(1) + 20, 'middle', size.toLocaleString('en'))),
    text(middle, y(1) + 40, 'middle', 'rules'),
    ...lines,
  ];
}

/** The cost of a call as a multiple of a bare `jest.fn`'s, on logarithmic axes. */
export function drawChart(rows, titles, names) {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-20 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">`,
    `<rect x="-20" width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    ...titles.flatMap((title, at) =>
      panel(
        rows.filter((row) => row.title === title),
        names,
        PANEL.lefts[at],
      ),
    ),
    ...names.map((name, at) =>
      text(620, PANEL.top + 20 * at + 4, 'start', `▬ ${name}`, COLOURS[at]),
    ),
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n');
}
