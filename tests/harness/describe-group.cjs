const { join } = require('node:path');
const { groups, root } = require('./plan.cjs');

/** Jest gives each test file new modules. So a group that shares them is one file, with a block for each member. */
module.exports = function describeGroup(name) {
  for (const file of groups[name]) describe(file, () => void require(join(root, file)));
};
