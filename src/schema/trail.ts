/** The way to a value, as a walk keeps it. A step costs one small object, and a `Path` is made only for a finding. */
import type { Path, Step } from '../path/path.js';

export interface Trail {
  readonly above: Trail | undefined;
  /** A key, or an index. Undefined where the walk starts. */
  readonly member: string | number | undefined;
}

export const START: Trail = { above: undefined, member: undefined };

export function stepTo(member: string | number): Step {
  return typeof member === 'string' ? { kind: 'key', key: member } : { kind: 'index', index: member };
}

export function pathOfTrail(trail: Trail | undefined): Path {
  const steps: Step[] = [];
  for (let at = trail; at?.member !== undefined; at = at.above) steps.push(stepTo(at.member));
  return steps.reverse();
}

export function firstMemberOf(trail: Trail): Trail['member'] {
  let first = trail;
  while (first.above?.member !== undefined) first = first.above;
  return first.member;
}
