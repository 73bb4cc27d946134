import { assertResponse, auto, capture } from 'kobold-matchers';
import { messageOf } from '../response/support/outcomes.js';

const OFFER = 'If the new value is right, run: npx kobold-matchers update';
const failureOn = (response, body) => messageOf(() => assertResponse(response, { body }));

describe('with no status expected', () => {
  const withStatus = (status) => Response.json(2, { status });

  it('fills an empty auto() below 500', async () => {
    expect(await failureOn(withStatus(499), auto())).toContain('it would get:\n\nauto(2)');
    expect(await failureOn(withStatus(500), auto())).toContain('the response has the status 500');
  });

  it('edits a pattern below 400', async () => {
    expect(await failureOn(withStatus(399), auto(1))).toContain(OFFER);
    expect(await failureOn(withStatus(400), auto(1))).toContain('the response has the status 400');
  });
});

it('offers an edit of bytes', async () => {
  expect(await failureOn(new Response(Uint8Array.of(2)), auto(Buffer.from([1])))).toContain(OFFER);
  expect(await failureOn(new Response(Uint8Array.of(2)), auto(Uint8Array.of(1).buffer))).toContain(OFFER);
});

it('offers no edit that would still not match', async () => {
  const id = capture();
  expect(await failureOn(Response.json([1, 2, 4]), auto([id, id, 3]))).toContain(
    'would refuse this: no edit of a literal would make it match',
  );
});
