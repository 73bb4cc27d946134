import { runInThisContext } from 'node:vm';

/**
 * Loads a library at its first use, to keep it out of the start-up path.
 *
 * It uses Node's own `require`, from outside a runner's sandbox. Jest's would hand over a user's mock, load the
 * library again for each test file, and in Jest 30 refuse to load anything once one concurrent test has ended.
 */
export function lazily<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => {
    library ??= (runInThisContext('process') as NodeJS.Process)
      .getBuiltinModule('node:module')
      .createRequire(import.meta.url)(name) as Library;
    return library;
  };
}
