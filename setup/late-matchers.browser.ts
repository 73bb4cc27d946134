export { matchers } from '../src/matchers/matchers.js';
