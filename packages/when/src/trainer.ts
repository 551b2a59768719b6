import { type AnyFunction, fingerprintOf, type RuleTarget } from '@resolve-with/core';
import type { Pattern } from './conditions';
import { answersByRules, type Layer, markAsLayer } from './layer';
import { type Training, Trainings, type Uncalled } from './trainings';
import type { Trainable } from './types';

/** One for each mock that was given to `when` since its `mockReset`, or since our own resets. */
export const trainers = new Set<Trainer>();

interface MockState {
  readonly implementation: AnyFunction | undefined;
  /** Holds `mock.mock` weakly, so that the calls which `mockClear` drops can be collected. */
  readonly record: WeakSet<object>;
}

function stateOf(mock: Trainable, implementation: AnyFunction | undefined): MockState {
  return { implementation, record: new WeakSet<object>().add(mock.mock) };
}

/** Keeps one mock's trainings, and keeps them installed as its implementation. */
export class Trainer implements Layer {
  private readonly target: RuleTarget;
  private live: Trainings;
  /** What `jest.resetAllMocks()` dropped before it was called. It never answers, but is verified. */
  private dropped: Trainings;
  /** What the mock ran at the first `when`. As in jest-when, only our own resets forget it. */
  private original: AnyFunction | undefined;
  /** The implementation that answers by the mock's `resolveWith` rules, while it has some. */
  private rules: AnyFunction | undefined;
  /** The mock as it was when it was last given an implementation. Unset before `when`. */
  private lastSeen: MockState | undefined;

  constructor(private readonly mock: Trainable) {
    this.target = {
      mock,
      name: () => mock.getMockName(),
      callThrough: (thisArg, args): unknown => this.beneath?.apply(thisArg, args),
    };
    this.live = this.newTrainings();
    this.dropped = this.newTrainings();

    const mockReset = mock.mockReset.bind(mock);
    mock.mockReset = () => {
      this.forget();
      return mockReset();
    };
    // `mockReturnValue` and its kin all come this way.
    const mockImplementation = mock.mockImplementation.bind(mock);
    mock.mockImplementation = (implementation: AnyFunction | undefined) => {
      this.noticeReset();
      if (implementation !== this.live.implementation) this.rules = undefined;
      this.lastSeen &&= stateOf(mock, implementation);
      return mockImplementation(implementation);
    };
  }

  /** What a call runs if no training matches. The environment sets it when rules come and go. */
  get beneath(): AnyFunction | undefined {
    return this.rules ?? this.original;
  }

  set beneath(implementation: AnyFunction | undefined) {
    this.rules = answersByRules(implementation) ? implementation : undefined;
    if (!this.rules) this.original = implementation;
  }

  /** Called at each `when(mock)`. */
  begin(): void {
    trainers.add(this);
    if (this.lastSeen) return;
    const implementation = this.mock.getMockImplementation();
    this.original = answersByRules(implementation) ? undefined : implementation;
    this.lastSeen = stateOf(this.mock, implementation);
  }

  train(training: Training): void {
    this.begin();
    this.noticeReset();
    const current = this.mock.getMockImplementation();
    this.mock.mockImplementation(this.live.implementation);
    if (answersByRules(current)) this.rules = current;
    const { live, dropped } = this;
    const { pattern, isOnce } = training;
    const replaced = isOnce ? [] : live.removeReplaced(pattern);
    if (!isOnce) dropped.removeReplaced(pattern);
    const hadNone = live.isEmpty;
    const rule = live.add(training);
    if (!live.observer || !pattern) return;

    live.observer.noteTraining(rule, this.mock);
    // A training that never answers still matters if it took the place of a wider one, or of
    // another implementation.
    const isOther = ({ matchers }: Pattern): boolean =>
      matchers.length !== pattern.matchers.length ||
      fingerprintOf(matchers).shape !== fingerprintOf(pattern.matchers).shape;
    const keepsOtherCalls =
      current === live.implementation || (hadNone && current === this.beneath);
    if (replaced.some(isOther) || !keepsOtherCalls) live.observer.noteEffect(rule);
  }

  untrain(pattern: Pattern | undefined): void {
    this.live.removeEqual(pattern);
    this.dropped.removeEqual(pattern);
  }

  /** Forgets every training, and puts back what the mock ran before the first. Rules stay. */
  restore(): void {
    this.noticeReset();
    if (this.lastSeen && !answersByRules(this.mock.getMockImplementation()))
      this.mock.mockImplementation(this.beneath);
    this.forget();
  }

  uncalled(): Uncalled[] {
    return [...this.dropped.uncalled(), ...this.live.uncalled()];
  }

  /** `jest.resetAllMocks()` tells no mock of it. It takes both the implementation and the record. */
  private noticeReset(): void {
    const { lastSeen, mock } = this;
    const implementation = mock.getMockImplementation();
    if (!lastSeen || implementation === lastSeen.implementation || lastSeen.record.has(mock.mock))
      return;
    for (const [, training] of this.live.uncalled()) this.dropped.add(training);
    this.live = this.newTrainings();
    this.rules = undefined;
    this.lastSeen = stateOf(mock, implementation);
  }

  private forget(): void {
    this.live = this.newTrainings();
    this.dropped = this.newTrainings();
    this.rules = undefined;
    this.lastSeen = undefined;
    trainers.delete(this);
  }

  private newTrainings(): Trainings {
    const trainings = new Trainings(this.target, this.mock, () => this.rules !== undefined);
    markAsLayer(trainings.implementation, this);
    return trainings;
  }
}
