require('../describe-group.cjs')('source');
