// An app need not have elkjs. Bundlers fail over a missing `import`, but let a `require` inside `try` throw when it runs.
try {
  module.exports = require('elkjs/lib/elk.bundled.js');
} catch (cause) {
  throw new Error('elkjs is not installed.', { cause });
}
