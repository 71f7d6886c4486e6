// Faults that can be planted in the FPP, for a test program to find.
import type { OptionSpec } from '../../../src/kernel/options.js';
import type { Registers } from './transfers.js';

const withoutBit = (value: number, bit: number): number => value - (Math.floor(value / 2 ** bit) % 2) * 2 ** bit;

/** What each does to the registers as a control state ends. */
export const FAULTS: Readonly<Partial<Record<string, (r: Registers) => void>>> = {
  a40: (r) => void (r.A = withoutBit(r.A, 40)),
  mq10: (r) => void (r.MQ = withoutBit(r.MQ, 10)),
  interrupt: (r) => void (r.INT = 0),
};

export const FAULT_OPTION: OptionSpec = {
  name: 'fpp-fault',
  description: 'a fault to plant in the FPP: bit 40 of its A, bit 10 of MQ, or its interrupt request, stuck at zero',
  values: ['none', ...Object.keys(FAULTS)],
};
