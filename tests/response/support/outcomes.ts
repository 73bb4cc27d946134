import { stripVTControlCharacters } from 'node:util';

/** The error with which an assertion or a request must throw or reject. */
export async function errorOf(job) {
  try {
    await (typeof job === 'function' ? job() : job);
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail.');
}

/** That error's message, without colour, and with PORT for a port on loopback. */
export async function messageOf(job) {
  return stripVTControlCharacters((await errorOf(job)).message).replace(/(127\.0\.0\.1):\d+/g, '$1:PORT');
}

/** Checks both verdicts of a response that must match. */
export async function accepts(response, expected, options?) {
  await expect(response).toMatchResponse(expected, options);
  const message = await messageOf(() => expect(response).not.toMatchResponse(expected, options));
  expect(message).toContain('The response matches, but must not.');
}

/** Checks both verdicts of a response that must not match, and gives the report. */
export async function refuses(response, expected, options?) {
  await expect(response).not.toMatchResponse(expected, options);
  return messageOf(() => expect(response).toMatchResponse(expected, options));
}

/** Checks that an assertion and its negation both fail with `text` in the message. */
export async function failsBothWays(response, expected, text, options?) {
  expect(await messageOf(() => expect(response).toMatchResponse(expected, options))).toContain(text);
  expect(await messageOf(() => expect(response).not.toMatchResponse(expected, options))).toContain(text);
}

/** Checks that misuse throws a TypeError at once, under `.not` too. */
export function isMisuse(response, expected, text, options?) {
  for (const assertion of [expect(response), expect(response).not]) {
    expect(() => assertion.toMatchResponse(expected, options)).toThrow(TypeError);
    expect(() => assertion.toMatchResponse(expected, options)).toThrow(text);
  }
}
