/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';
import source from '../../jest.config';
import { groups, root } from './plan.cjs';

const { testTimeout, ...project } = { ...source, rootDir: root };
const inRoot = (file: string): string => `<rootDir>/${file}`;

// The whole suite, as plan.cjs divides it.
export default {
  rootDir: root,
  testTimeout,
  // Vitest runs at the same time, and has twice as much to do.
  maxWorkers: '50%',
  testSequencer: inRoot('tests/harness/jest-sequencer.cjs'),
  projects: [
    {
      ...project,
      displayName: 'build',
      testMatch: ['tests/harness/groups/{engine,libraries,network}.cjs', ...groups.alone].map(inRoot),
      setupFilesAfterEnv: [inRoot('dist/jest.cjs')],
      moduleNameMapper: {
        ...source.moduleNameMapper,
        '^kobold-matchers$': inRoot('dist/index.cjs'),
        '^kobold-matchers/(http|fake|html|helpers)$': inRoot('dist/$1.cjs'),
      },
    },
    {
      ...project,
      displayName: 'source',
      testMatch: ['tests/harness/groups/source.cjs', ...groups['source-alone']].map(inRoot),
    },
  ],
} satisfies Config;
