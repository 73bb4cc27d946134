import { performance } from 'node:perf_hooks';

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median time of each job in milliseconds. The jobs take turns, so that a busy spell falls on all of them.
 * A job must return `true`, which is how each verdict is checked.
 */
export function race(jobs, { rounds, warmUp = Math.ceil(rounds / 4) }) {
  const times = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const start = performance.now();
      const isRight = job();
      const time = performance.now() - start;
      if (isRight !== true) throw new Error(`${name} gave the wrong verdict.`);
      if (round >= 0) times[name].push(time);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

/** A row for each peer, with the target that we are `factor` times as fast. */
export function faster(work, { ours, ...peers }, factor) {
  return Object.entries(peers).map(([peer, theirs]) => ({
    work,
    ours,
    peer,
    theirs,
    target: `${factor}x as fast`,
    met: theirs / ours >= factor,
  }));
}

export const passes = (assertion) => () => (assertion(), true);

/** Reads the message too, so that the cost of the report is counted. */
export const failsWith = (text, assertion) => () => {
  try {
    assertion();
  } catch (error) {
    return error.message.includes(text);
  }
  return false;
};

/** As `race`, for async jobs that throw on a wrong verdict. Each call gets a new input from `make`. */
export async function raceAsync(jobs, { make, rounds, batch }) {
  const times = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = -Math.ceil(rounds / 2); round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const inputs = Array.from({ length: batch }, make);
      const start = performance.now();
      for (const input of inputs) await job(input);
      if (round >= 0) times[name].push((performance.now() - start) / batch);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

/** A row for each peer, with the target that we take at most `factor` times as long. */
export function atMost(work, times, factor) {
  return faster(work, times, 1 / factor).map((row) => ({ ...row, target: `at most ${factor}x` }));
}
