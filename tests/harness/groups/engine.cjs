require('../describe-group.cjs')('engine');
