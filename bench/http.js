import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import express from 'express';
import { dontCare } from 'kobold-matchers';
import { assertRequest, openSession } from 'kobold-matchers/http';
import supertest from 'supertest';
import { median } from './measure.js';

const ROUNDS = 1000;
const TURN = 250;
// No more: supertest leaves two ports in TIME_WAIT each round, and slows down unfairly once they run short.
const SAMPLES = 5;

let served = 0;
const app = express().get('/users/:id', (req, res) => {
  served++;
  res.json({ id: Number(req.params.id), name: 'Ada', tags: ['a', 'b'] });
});
const userWith = (id) => ({ id, name: 'Ada', tags: ['a', 'b'] });
const expectedOf = (id) => ({ status: 200, headers: { 'content-type': /json/ }, body: userWith(id) });

const session = openSession(app);
const clients = {
  supertest: (id, wanted = id) =>
    supertest(app).get(`/users/${id}`).expect(200).expect('content-type', /json/).expect(userWith(wanted)),
  'a session': (id, wanted = id) => session.get(`/users/${id}`, { expected: expectedOf(wanted) }),
  assertRequest: (id, wanted = id) =>
    assertRequest(app, { path: `/users/${id}`, expected: expectedOf(wanted) }),
};

async function time(client, rounds) {
  served = 0;
  const start = performance.now();
  for (let id = 0; id < rounds; id++) await client(id);
  const took = performance.now() - start;
  assert.equal(served, rounds);
  return took;
}

async function heapAfter(rounds) {
  await time(
    (id) => session.get(`/users/${id}`, { expected: { body: { ...userWith(id), name: dontCare.string() } } }),
    rounds,
  );
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

/** The heap and the open descriptors after some apps were each used once. */
async function afterFreshApps(count) {
  for (let n = 0; n < count; n++) await assertRequest(express(), { path: '/', expected: { status: 404 } });
  await setTimeout(50);
  globalThis.gc();
  return { MB: process.memoryUsage().heapUsed / 2 ** 20, descriptors: readdirSync('/dev/fd').length };
}

export default async function run() {
  const samples = Object.fromEntries(Object.keys(clients).map((name) => [name, []]));
  for (const client of Object.values(clients)) {
    await assert.rejects(async () => client(1, 2));
    await time(client, ROUNDS);
  }
  // In turns, so that a busy spell of the machine falls on all alike.
  for (let sample = 0; sample < SAMPLES; sample++) {
    for (const name of Object.keys(clients)) samples[name].push(0);
    for (let done = 0; done < ROUNDS; done += TURN) {
      for (const [name, client] of Object.entries(clients)) samples[name][sample] += await time(client, TURN);
    }
  }
  const theirs = median(samples.supertest);
  const before = await heapAfter(ROUNDS);
  const after = await heapAfter(10 * ROUNDS);
  await session.close();
  const [few, many] = [await afterFreshApps(200), await afterFreshApps(1000)];
  return [
    ...['a session', 'assertRequest'].map((name) => ({
      work: `1,000 requests to Express, each checked, by ${name}`,
      ours: median(samples[name]),
      peer: 'supertest',
      theirs,
      target: '2.5x as fast',
      met: theirs / median(samples[name]) >= 2.5,
    })),
    {
      work: 'Heap after 10,000 more requests',
      ours: after,
      peer: 'the heap before them',
      theirs: before,
      unit: 'MB',
      target: 'under 1 MB more',
      met: after - before < 1,
    },
    ...['MB', 'descriptors'].map((unit) => ({
      work: 'After 1,000 more fresh Express apps',
      ours: many[unit],
      peer: 'before them',
      theirs: few[unit],
      unit,
      target: 'under 1 more',
      met: many[unit] - few[unit] < 1,
    })),
  ];
}
