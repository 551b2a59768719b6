import type { RecordedCall } from './recorded-calls';

export type { RecordedCall };

export interface MockRoll {
  callsAfter(order: number): readonly RecordedCall[];
}
