/** Keeps the pending calls of one process from disturbing each other, and from being disturbed by their caller. */
import { reachOf } from '../../files/reach.js';
import { Turns } from '../../files/turns.js';
import { snapshot } from './snapshot.js';
import { inPresentFolder } from './working-folder.js';

type AsyncFunction = (...args: never[]) => Promise<unknown>;

export interface Access {
  /** As the caller gave them. Whatever is no name is left for the function to refuse. */
  targets: unknown[];
  /** The call may wait for a server or a lock, which must not hold up the calls on other files. */
  mayWait?: boolean;
}

const targetTurns = new Turns();
/**
 * A call can write beyond its targets: through a link, or to a kustomization above them. So the calls that only
 * compute, and would gain nothing from overlapping, also take turns with each other.
 */
const computingTurns = new Turns();
const ANY_FILE = ['*'];

function wrapped<F extends AsyncFunction>(call: F, wrapper: (...args: Parameters<F>) => Promise<unknown>): F {
  return Object.defineProperties(wrapper, {
    name: { value: call.name },
    length: { value: call.length },
  }) as unknown as F;
}

/** The call keeps the arguments and the working folder that it had at its start. */
export function isolated<F extends AsyncFunction>(call: F): F {
  return wrapped(call, async (...args) => inPresentFolder(() => call(...snapshot(args))));
}

/** As `isolated`, for a function that writes: it reads its files only after the earlier calls on them have ended. */
export function inTurn<F extends AsyncFunction>(call: F, accessOf: (...args: Parameters<F>) => Access): F {
  return isolated(
    wrapped(call, (...args) => {
      const { targets, mayWait } = accessOf(...args);
      const names = targets.flat().filter((name) => typeof name === 'string');
      const work = (): Promise<unknown> => call(...args);
      return targetTurns.take(reachOf(names), mayWait ? work : () => computingTurns.take(ANY_FILE, work));
    }),
  );
}
