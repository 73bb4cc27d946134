import { createResponseStub } from 'kobold-matchers';
import { accepts, failsBothWays, refuses } from './outcomes.js';

/** Checks an assertion and its negation. A string for `verdict` is the reason why neither can be judged. */
export async function hasVerdict(response, expected, verdict, options?) {
  if (typeof verdict === 'string') await failsBothWays(response, expected, verdict, options);
  else if (verdict) await accepts(response, expected, options);
  else expect(await refuses(response, expected, options)).toMatch(/\d differences? \(/);
}

/** A response with this Content-Type, or with none. */
export const sentAs = (type, body, headers = {}) =>
  createResponseStub({ headers: { 'content-type': type, ...headers }, body: Buffer.from(body) });

/** A response that gives these chunks and then stalls. */
export const stalling = (...chunks) =>
  new Response(
    new ReadableStream({ start: (stream) => chunks.forEach((chunk) => stream.enqueue(Buffer.from(chunk))) }),
  );
