require('../describe-group.cjs')('libraries');
