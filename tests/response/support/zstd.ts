import * as zlib from 'node:zlib';

/** What Node has from 22.15 on, and Node 20 and its types lack. */
export const { zstdCompressSync, createZstdCompress } = zlib as unknown as {
  zstdCompressSync: (text: string, options?: object) => Buffer;
  createZstdCompress: (() => zlib.Gzip) | undefined;
};
