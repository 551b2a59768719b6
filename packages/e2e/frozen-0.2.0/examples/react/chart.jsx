export function Chart({ points }) {
  return (
    <svg>
      <polyline points={points.map((y, x) => `${x},${y}`).join(' ')} />
    </svg>
  );
}
