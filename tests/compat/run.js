// Installs the packed package in users' set-ups and tries it there. Arguments pick cases by a part of their name.
import { cases } from './cases.js';
import { runCases } from './harness/run-cases.js';

await runCases(cases);
