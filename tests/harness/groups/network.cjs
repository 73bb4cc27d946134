require('../describe-group.cjs')('network');
