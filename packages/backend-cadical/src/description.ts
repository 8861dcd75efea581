import type { DriverTraits } from '@anysmt/solver-host/browser';

export const traits: DriverTraits = {
  name: 'cadical',
  edition: 3,
  versions: { from: '3', below: '4' },
  capabilities: {
    theories: ['bitVectors', 'arrays', 'constantArrays', 'nestedArrays', 'functions'],
    operations: ['stepLimit'],
  },
};
