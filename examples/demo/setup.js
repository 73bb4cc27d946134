import 'kobold-matchers/vitest';
