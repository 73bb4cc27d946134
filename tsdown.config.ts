import { existsSync } from 'node:fs';
import { defineConfig } from 'tsdown';

const entry = Object.fromEntries(
  Object.entries({
    index: 'src/index.ts',
    jest: 'setup/jest.ts',
    vitest: 'setup/vitest.ts',
    http: 'src/http/index.ts',
    fake: 'src/fake/index.ts',
    html: 'src/html/index.ts',
    helpers: 'src/helpers/index.ts',
  }).filter(([, file]) => existsSync(file)),
);

export default defineConfig([{ entry, format: ['esm', 'cjs'], dts: true, target: 'node20.19' }]);
