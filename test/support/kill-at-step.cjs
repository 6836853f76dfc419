// Preloaded into kyedit. KILL_AT=3 kills it before the third call that changes the disk.
const fs = process.getBuiltinModule('fs');
// The code cache would add calls to some runs.
process.env.KYEDIT_CACHE_DIR = 'off';

const STEPS = ['writeSync', 'writevSync', 'renameSync', 'linkSync', 'rmSync', 'unlinkSync'];
let steps = 0;
let isInStep = false;
for (const name of STEPS) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (isInStep || args[0] === 1 || args[0] === 2) return real(...args);
    if (++steps === Number(process.env.KILL_AT)) process.kill(process.pid, 'SIGKILL');
    isInStep = true;
    try {
      return real(...args);
    } finally {
      isInStep = false;
    }
  };
}
