// Preloaded into kyedit. FAULT="renameSync 2 ENOSPC" fails that call; a signal is sent before it; CHANGE appends to a.yaml.
const fs = process.getBuiltinModule('fs');
// The code cache would add calls to some runs.
process.env.KYEDIT_CACHE_DIR = 'off';

const [call, nth, fault] = process.env.FAULT.split(' ');
const real = fs[call];
let calls = 0;
fs[call] = (...args) => {
  const isOutput = args[0] === 1 || args[0] === 2;
  if (!isOutput && (++calls === Number(nth) || nth === 'every')) {
    if (fault.startsWith('SIG')) process.kill(process.pid, fault);
    else if (fault === 'CHANGE') fs.appendFileSync('a.yaml', '# theirs\n');
    else throw Object.assign(new Error(fault), { code: fault });
  }
  return real(...args);
};
