import { resolve } from 'node:path';

/** The environment in which kyedit meets a fault, as `inject.cjs` spells them. */
export const faulty = (FAULT) => ({ FAULT, NODE_OPTIONS: `--require ${resolve('test/support/inject.cjs')}` });
