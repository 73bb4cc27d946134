export { createCsv, type CsvOptions } from './create-csv.js';
export { flatten } from './flatten.js';
export { projectKeys } from './project-keys.js';
export { safeMerge } from './safe-merge.js';
export { symbolizeKeys } from './symbolize-keys.js';
