// Compiled, never run. Each line must compile, unless the line before it expects an error.
import type { PullRequestOpenedEvent, WebhookEvent } from '@octokit/webhooks-types';
import {
  auto,
  capture,
  containing,
  containingInOrder,
  defineRule,
  DontCare,
  dontCare,
  exact,
  ordered,
  partial,
  unordered,
  type Pattern,
} from 'kobold-matchers';
import { html } from 'kobold-matchers/html';
import 'kobold-matchers/vitest';
import { expect, expectTypeOf } from 'vitest';
import { z } from 'zod';

interface User {
  id: string;
  age: number | null;
  role: 'admin' | 'guest';
  active: boolean;
  born: Date;
  nickname?: string;
  tags: string[];
  at: [number, number];
  address: { city: string; zip: number };
  pets: { name: string; legs: number }[];
  scores: Record<string, number>;
  big: bigint;
  notes: Map<string, number>;
  meta: unknown;
}
const field = <K extends keyof User>(_key: K, pattern: Pattern<User[NoInfer<K>]>) => pattern;
declare const user: User;

expect(user).toDeepMatch({ anything: [dontCare, unordered([1, 'a']), partial({ a: 1 })] });
expect(user).toDeepMatch<User>(user);
expect(user).toDeepMatch<User>({
  ...user,
  id: dontCare.uuid(),
  address: { city: dontCare, zip: new DontCare() },
});
expect(user).toDeepMatch<User>({
  ...user,
  id: expect.any(String),
  tags: expect.toDeepMatch<string[]>(['a']),
});
expect(user).toDeepMatch<User>({ address: { zip: 1 } }, { hash: 'existing' });
expect(user).toDeepMatch<User>(partial({ address: { zip: 1 }, pets: containing([{ legs: 4 }]) }));
expect(user).toDeepMatch<User>(partial({ pets: unordered([exact({ name: 'a', legs: dontCare.number() })]) }));
// @ts-expect-error a misspelt key
expect(user).toDeepMatch<User>({ ...user, nickame: 'x' });
// @ts-expect-error a missing key
expect(user).toDeepMatch<User>({ id: 'a' });
// @ts-expect-error a misspelt key, with existing
expect(user).toDeepMatch<User>({ address: { zipp: 1 } }, { hash: 'existing' });
// @ts-expect-error a misspelt key inside partial
expect(user).toDeepMatch<User>(partial({ id: 'a', address: { city: 'a', zipp: 1 } }));
// @ts-expect-error a misspelt key inside nested scopes
expect(user).toDeepMatch<User>(partial({ pets: containing([{ name: 'a', leg: 4 }]) }));
// @ts-expect-error an unknown option
expect(user).toDeepMatch(user, { order: false });

field('age', dontCare.number());
field('age', dontCare.oneOf(null, dontCare.near(30, 1)));
field('big', dontCare.number({ min: 0n }));
field('role', dontCare.string());
field('age', dontCare.nullable(dontCare.number()));
// @ts-expect-error -- a string is no age
field('age', dontCare.nullable(dontCare.string()));
field('id', dontCare.template`u_${dontCare.uuid({ anyVersion: true })}`);
// @ts-expect-error -- a template is for strings
field('age', dontCare.template`${dontCare.isoDate()}`);
field('role', dontCare.oneOf('admin', 'guest'));
field('role', dontCare.not('admin'));
field('active', dontCare.boolean());
field('born', dontCare.recent(5));
field('id', dontCare.recent(5));
field('id', html({ p: true }));
field('id', dontCare.schema(z.string()));
field(
  'id',
  dontCare.satisfying((id) => id.startsWith('u')),
);
field(
  'id',
  defineRule('own', () => true),
);
field('nickname', dontCare.optional(dontCare.string()));
field('nickname', dontCare.absent());
field('tags', ordered(['a', dontCare.string()]));
field('at', [1, dontCare.number()]);
field('at', dontCare.array({ length: 2 }));
field('pets', dontCare.array({ of: { name: dontCare, legs: 4 } }));
field('scores', dontCare.record(dontCare.number()));
field('notes', new Map([['a', dontCare.number()]]));
field('meta', dontCare.uuid());
// @ts-expect-error a string rule on a number
field('age', dontCare.uuid());
// @ts-expect-error a number rule on a string
field('id', dontCare.number());
// @ts-expect-error an uncalled factory
field('id', dontCare.uuid);
// @ts-expect-error a string rule on a Date
field('born', dontCare.iso8601());
// @ts-expect-error a string rule on an object
field('address', dontCare.uuid());
// @ts-expect-error a value outside the union
field('role', dontCare.oneOf('admin', 'root'));
// @ts-expect-error a required key cannot be absent
field('id', dontCare.absent());
// @ts-expect-error a list rule on a string
field('id', containing(['a']));
field('tags', containingInOrder(['a', dontCare.string()]));
// @ts-expect-error a list rule on a string
field('id', containingInOrder(['a']));
// @ts-expect-error the wrong element type
field('tags', containingInOrder([1]));
// @ts-expect-error the wrong element type
field('tags', unordered([1]));
// @ts-expect-error a misspelt key in each element
field('pets', dontCare.array({ of: { name: 'a', legs: 4, tail: true } }));
// @ts-expect-error a tuple that is too short
field('at', [1]);
// @ts-expect-error a schema of another type
field('age', dontCare.schema(z.string()));
// @ts-expect-error a capture of another type
field('age', capture(dontCare.uuid()));
// @ts-expect-error an unknown rule
new DontCare({ rule: 'uuid' });

expectTypeOf(capture(dontCare.number()).value).toEqualTypeOf<number>();
expectTypeOf(capture(dontCare.uuid()).value).toEqualTypeOf<string>();
expectTypeOf(capture().value).toEqualTypeOf<unknown>();
expectTypeOf(capture<string>().value).toEqualTypeOf<string>();
expectTypeOf(capture({ id: dontCare.number(), name: 'a' }).value).toEqualTypeOf<{
  id: number;
  name: string;
}>();
expectTypeOf(capture<User>(partial({ id: 'a' })).value).toEqualTypeOf<User>();

class Account {
  name = '';
  close() {}
}
expect(0).toDeepMatch<Account>({ name: dontCare.string() });
type Json = string | number | null | Json[] | { [key: string]: Json };
expect(0).toDeepMatch<Json>({ a: [dontCare.number(), { b: dontCare }] });

declare const event: PullRequestOpenedEvent;
expect(event).toDeepMatch<PullRequestOpenedEvent>({
  ...event,
  number: dontCare.number(),
  sender: partial({ login: 'a' }),
});
expect(event).toDeepMatch<PullRequestOpenedEvent>(
  partial({
    pull_request: {
      created_at: dontCare.iso8601(),
      labels: containing([{ name: 'bug' }]),
      head: { repo: { id: capture() } },
    },
  }),
);
expect(event).toDeepMatch<WebhookEvent>(partial({ action: 'opened', sender: { id: dontCare.number() } }));
expect(event).toDeepMatch<PullRequestOpenedEvent>(
  // @ts-expect-error a misspelt key deep in a large type
  partial({ pull_request: { head: { ref: 'a', shaa: 'b' } } }),
);
expect(event).toDeepMatch<PullRequestOpenedEvent>(
  // @ts-expect-error a string rule on a number deep in a large type
  partial({ repository: { owner: { id: dontCare.uuid() } } }),
);

await expect(async () => {}).toChange(() => 1, { by: dontCare.number() });
await expect(() => {}).toChange(() => [1], { adding: [1], removing: containing([2]) });
// @ts-expect-error two forms at once
await expect(() => {}).toChange(() => 1, { by: 1, to: 2 });

expect(0).toDeepMatch<User>(auto());
expect(0).toDeepMatch<Pick<User, 'id' | 'tags'>>(auto({ id: dontCare.uuid(), tags: unordered(['a']) }));
expect(0).toDeepMatch<User>(auto(partial({ age: null })));
expect(0).toDeepMatch<User>(auto({ age: null }), { hash: 'existing' });
void expect(0).toMatchResponse<Pick<User, 'born'>>({ body: auto({ born: dontCare.iso8601() }) });
// @ts-expect-error -- the pattern inside is checked too
expect(0).toDeepMatch<Pick<User, 'id'>>(auto({ id: 7 }));
