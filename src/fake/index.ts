export { resourceFake } from './resource-fake.js';
export type {
  FakeHandler,
  FakeReply,
  FakeRequest,
  FakeServer,
  ResourceFake,
  ResourceFakeOptions,
} from './types.js';
export { useResourceFake } from './use-resource-fake.js';
