import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect } from 'expect';
import { matchers } from 'kobold-matchers';
import { atMost, raceAsync } from './measure.js';
import { rowsWithLargeIds } from './rows.js';

const headers = { 'content-type': 'application/json' };
const responseOf = (bytes) => () => new Response(bytes, { headers });

/** Each job gets new responses, which are made before the clock starts. */
async function against(work, text, body, { peer, factor, rounds, batch = 1 }) {
  const matching = (response) => expect(response).toMatchResponse({ status: 200, body });
  const make = responseOf(Buffer.from(text));
  await expect(expect(make()).toMatchResponse({ body: { other: body } })).rejects.toThrow('difference');
  const times = await raceAsync({ ours: matching, ...peer }, { make, rounds, batch });
  return atMost(work, times, factor);
}

/** The most memory that a process had while it matched 40 MB within a heap of 512 MB. */
function peakOfLargeBody() {
  const script = `
    import { assertResponse } from 'kobold-matchers';
    import { rowsWithLargeIds } from './bench/rows.js';
    const { rows, text } = rowsWithLargeIds(400_000);
    await assertResponse(new Response(text, { headers: ${JSON.stringify(headers)} }), { body: rows });
    console.log(process.resourceUsage().maxRSS / 1024, text.length / 1e6);`;
  const args = ['--max-old-space-size=512', '--input-type=module', '-e', script];
  return String(execFileSync(process.execPath, args, { cwd: new URL('..', import.meta.url) }))
    .split(' ')
    .map(Number);
}

export default async function run() {
  expect.extend(matchers);
  const payloads = createRequire(import.meta.url)('@octokit/webhooks-examples').flatMap(
    (event) => event.examples,
  );
  const sizeOf = (value) => JSON.stringify(value).length;
  const medium = payloads.reduce((a, b) =>
    Math.abs(sizeOf(b) - 12_000) < Math.abs(sizeOf(a) - 12_000) ? b : a,
  );
  const rows = [];
  for (const [work, value, factor, rounds, batch] of [
    ['The 3.3 MB in a fetch Response', payloads, 0.7, 31, 1],
    ['A 12 KB body', medium, 0.7, 41, 50],
    ['A 20-byte body', { id: 7, name: 'Al' }, 1, 41, 100],
  ]) {
    const text = JSON.stringify(value);
    const body = JSON.parse(text);
    const byHand = async (response) => {
      expect(response.status).toBe(200);
      expect(await response.json()).toEqual(body);
    };
    rows.push(
      ...(await against(work, text, body, {
        peer: { 'res.json() and toEqual': byHand },
        factor,
        rounds,
        batch,
      })),
    );
  }
  const large = rowsWithLargeIds(40_000);
  const peer = { 'res.json() alone': (response) => response.json() };
  rows.push(
    ...(await against('4 MB of rows with 64-bit ids', large.text, large.rows, {
      peer,
      factor: 3,
      rounds: 21,
    })),
  );
  const [ours, theirs] = peakOfLargeBody();
  return [
    ...rows,
    {
      work: '40 MB of them in a 512 MB heap: peak memory',
      ours,
      peer: 'the body',
      theirs,
      unit: 'MB',
      target: 'passes',
      met: true,
    },
  ];
}
