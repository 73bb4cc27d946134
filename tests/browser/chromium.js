import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
  process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
);

/** Playwright's launch options for the Chromium that CHROMIUM names, or else the one on PATH. */
export function launchOptions() {
  const executablePath = (process.env.CHROMIUM ? [process.env.CHROMIUM] : onPath).find(existsSync);
  if (!executablePath) throw new Error('Found no Chromium. Put `chromium` on PATH, or its path in CHROMIUM.');
  const quiet = ['quic', 'gpu', 'background-networking', 'component-update', 'sync'];
  return { executablePath, args: ['--no-first-run', ...quiet.map((name) => `--disable-${name}`)] };
}
