import { Component, useEffect, useState } from 'react';
import { Chart } from './chart';

class Boundary extends Component {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() {
    return this.state.hasFailed ? <p role="alert">No chart</p> : this.props.children;
  }
}

export function Sales({ region, load }) {
  const [points, setPoints] = useState();
  useEffect(() => void load(region).then(setPoints), [region, load]);
  if (!points) return <p>Loading</p>;
  return (
    <Boundary>
      <Chart points={points} />
    </Boundary>
  );
}
