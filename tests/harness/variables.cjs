// What every test finds in `process.env`, so that no result depends on the caller's terminal or on CI.
module.exports = { NO_COLOR: '1', FORCE_COLOR: '0', KOBOLD_EXPAND: '' };
