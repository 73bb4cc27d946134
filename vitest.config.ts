import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const src = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  test: {
    projects: [
      {
        // The suite that Jest runs too, against the source.
        resolve: {
          alias: [
            { find: /^kobold-matchers$/, replacement: `${src}/index.ts` },
            { find: /^kobold-matchers\/(http|fake|html|helpers)$/, replacement: `${src}/$1/index.ts` },
          ],
        },
        test: {
          name: 'suite',
          globals: true,
          include: ['tests/**/*.test.ts', 'examples/**/*.test.ts'],
          exclude: ['tests/package/**', '**/fixtures/**'],
          setupFiles: ['setup/vitest.ts'],
          testTimeout: 30_000,
        },
      },
      {
        // Tests that start real runners and compilers on the built package.
        test: {
          name: 'package',
          globals: true,
          include: ['tests/package/**/*.test.ts'],
          exclude: ['**/fixtures/**'],
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
    ],
  },
});
