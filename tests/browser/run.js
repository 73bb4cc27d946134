// Runs the packed package in Vitest's browser mode. Arguments pick cases by a part of their name.
import { runCases } from '../compat/harness/run-cases.js';
import { vitest } from '../compat/harness/runners.js';
import { alone, asymmetric, core, dom, failure, forgotten } from '../compat/suites.js';
import { launchOptions } from './chromium.js';

const page = {
  file: new URL('fixtures/page.js', import.meta.url),
  outcomes: {
    'this is Chromium, with no Node': null,
    'auto matches as its pattern does': null,
    'an empty auto is refused': failure('auto({ a: 1 })', 'cannot edit a test that runs in a browser'),
    'a live response matches': null,
    'a live response differs': failure('toMatchResponse', 'body.real\n', '- false\n', '+ true'),
  },
};
const suites = [core, asymmetric, dom, forgotten, alone, page];
const launch = JSON.stringify(launchOptions());

/**
 * The set-up that docs/setup.md gives. Vitest 3 names its provider, and later ones import it.
 * As in a user's project, node_modules lies inside Vite's root. Each case starts with an empty cache.
 */
function configFor(major, setupFile) {
  const [header, provider] =
    major === 3
      ? ['', `provider: 'playwright', instances: [{ browser: 'chromium', launch: ${launch} }]`]
      : [
          "import { playwright } from '@vitest/browser-playwright';",
          `provider: playwright({ launchOptions: ${launch} }), instances: [{ browser: 'chromium' }]`,
        ];
  return `${header}
export default {
  root: '../..',
  cacheDir: import.meta.dirname + '/cache',
  define: { REAL_URL: JSON.stringify(process.env.REAL_URL) },
  test: {
    dir: import.meta.dirname,
    setupFiles: [${setupFile}],
    browser: { enabled: true, headless: true, screenshotFailures: false, api: { host: '127.0.0.1' }, ${provider} },
  },
};`;
}

const projects = [
  { major: 3, node: 20, packages: ['vitest@3', '@vitest/browser@3'] },
  { major: 4, node: 20, packages: ['vitest@4', '@vitest/browser-playwright@4'] },
  { major: 5, node: 24, packages: ['vitest@5', '@vitest/browser-playwright@5'] },
];
const setups = { 'one-line': "'kobold-matchers/vitest'", 'own-setup': "import.meta.dirname + '/setup.js'" };

await runCases(
  projects.flatMap(({ major, node, packages }) =>
    Object.entries(setups).map(([name, setupFile]) => ({
      name: `browser-vitest${major}-${name}`,
      project: { name: `browser${major}`, packages: [...packages, 'playwright@1'] },
      node,
      check: vitest(suites, {
        files: {
          'vitest.config.mjs': configFor(major, setupFile),
          'setup.js': "import 'kobold-matchers/vitest';",
        },
      }),
    })),
  ),
);
