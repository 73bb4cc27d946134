export { resourceFake } from './resource-fake.js';
export type {
  FakeEnvelope,
  FakeHandler,
  FakeReply,
  FakeRequest,
  FakeServer,
  FakeStore,
  ResourceFake,
  ResourceFakeOptions,
} from './types.js';
export { useResourceFake } from './use-resource-fake.js';
