import express from 'express';
import { dontCare, partial } from 'kobold-matchers';
import { openSession } from 'kobold-matchers/http';
import { hasVerdict } from '../support/verdicts.js';

class View {
  path = 'page';
  render = (_, done) => done(null, 'page');
}
const app = express()
  .set('view', View)
  .get('/users/:id', (_, res) => res.render('page', { count: '3' }));
const session = openSession(app);
afterAll(() => session.close());

it.each<[string, object, boolean]>([
  ['a RegExp tests the path', { route: { path: /^\/users/ } }, true],
  ['a RegExp fails another path', { route: { path: /^\/orders/ } }, false],
  ['a number sees a parameter as one', { route: { params: { id: 7 } } }, true],
  ['a rule sees the parameters as text', { route: { params: partial({ id: '7' }) } }, true],
  ['null is not the parameters', { route: { params: null } }, false],
  ['a rule sees the whole route', { route: partial({ path: dontCare.string() }) }, true],
  ['a local keeps its type', { view: { locals: { count: '3' } } }, true],
  ['a number does not match a local that is text', { view: { locals: { count: 3 } } }, false],
])('%s', async (_, expected, verdict) => hasVerdict(await session.get('/users/7'), expected, verdict));
