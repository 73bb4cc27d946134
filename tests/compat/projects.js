// What each scratch project installs beside the package. Exact versions are the floors of the peer ranges,
// versions.js pins the others, and an old Vitest gets a Vite of its time.
const clients = ['axios@1', 'undici@7', '@octokit/webhooks-examples@7.6.1'];
const oldTypes = ['typescript@5.4', '@types/node@20'];
const newTypes = ['typescript@6.0', '@types/node@24'];
const babel = ['preset-typescript', 'preset-react', 'plugin-transform-modules-commonjs'].map(
  (name) => `@babel/${name}@7`,
);
const transforms = ['ts-jest@29', '@swc/core@1', '@swc/jest@0', ...babel];
const jestTools = (major) => [`jest-environment-jsdom@${major}`, `@types/jest@${major}`, ...transforms];

const table = {
  jest29: { packages: ['jest@29.7.0', ...jestTools(29), ...oldTypes, ...clients] },
  jest30: { packages: ['jest@30', ...jestTools(30), ...newTypes, ...clients] },
  vitest3: { packages: ['vitest@3.2.0', 'vite@6', 'jsdom@26', ...oldTypes, ...clients] },
  vitest4: { packages: ['vitest@4', 'jsdom@26', ...newTypes, ...clients] },
  vitest5: { packages: ['vitest@5', 'jsdom@26', ...newTypes, ...clients] },
  vitest5Floor: { packages: ['vitest@5.0.0', '@vitest/expect@5.0.0'] },
  pnpmJest: {
    installer: 'pnpm',
    packages: ['jest@30.0.0', '@jest/globals@30.0.0', ...newTypes, ...clients],
  },
  pnpmVitest: { installer: 'pnpm', packages: ['vitest@4.0.0', 'vite@7.1', ...newTypes, ...clients] },
  pnpJest: { installer: 'yarn', packages: ['jest@30', '@jest/globals@30', ...clients] },
  pnpVitest: { installer: 'yarn', packages: ['vitest@4', 'vite@7.1', ...clients] },
  bun: { packages: ['bun@1', '@types/bun@1', ...newTypes] },
  playwright: { packages: ['@playwright/test@1', ...newTypes] },
  bare: { packages: [] },
  git: { from: 'git', packages: ['vitest@4'] },
};

export const projects = Object.fromEntries(
  Object.entries(table).map(([name, row]) => [name, { name, ...row }]),
);
