import { KyeditError } from '../../errors.js';
import { hookMembers, hookProblem, HOOKS, type HookAnnotation, type HookTool } from '../../schema/hooks.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { fromData } from '../../yaml/data.js';
import type { Cursor } from '../cursor/cursor.js';
import { containersOf, podOf } from '../cursor/at-paths.js';
import type { CommonFields, Definition } from './definition.js';
import { chosenContainers, metadataOf, requireForm, setText } from './support/resource-parts.js';

/** `helm`, `argo` and `deletePolicy` are comma-separated. Events are added to those that are there. */
export interface HookAddOperation extends CommonFields {
  op: 'hook-add';
  helm?: string;
  weight?: string | number;
  argo?: string;
  wave?: string | number;
  deletePolicy?: string;
  /** A shell command. */
  preStop?: string;
  /** A shell command. */
  postStart?: string;
}

/** `helm` and `argo` are `true`, or the events to remove. With no field, every hook goes. */
export interface HookRemoveOperation extends CommonFields {
  op: 'hook-rm';
  helm?: boolean | string;
  argo?: boolean | string;
  preStop?: boolean;
  postStart?: boolean;
}

export const LIFECYCLE_HOOKS = ['postStart', 'preStop'] as const;
export const HOOK_TOOLS = Object.keys(HOOKS) as HookTool[];

function checked(annotation: HookAnnotation, text: string): string[] {
  requireForm('the hook is refused:', text, () => hookProblem(annotation, text));
  return hookMembers(annotation, text);
}

function addAnnotations(root: Cursor, operation: HookAddOperation): void {
  const annotations = metadataOf(root).key('annotations');
  const isHook = (tool: HookTool): boolean => annotations.key(HOOKS[tool].events.key).entry !== undefined;
  const named = HOOK_TOOLS.filter((tool) => operation[tool] !== undefined);
  for (const tool of HOOK_TOOLS) {
    const { events, order, deletePolicy } = HOOKS[tool];
    const cursor = annotations.key(events.key);
    const present = hookMembers(events, cursor.text);
    const added = [...new Set(hookMembers(events, operation[tool]))].filter((event) => !present.includes(event));
    if (added.length > 0) setText(cursor, [...(cursor.text ? [cursor.text] : []), ...added].join());

    const position = tool === 'helm' ? operation.weight : operation.wave;
    if (position !== undefined) setText(annotations.key(order.key), String(position));
    if (operation.deletePolicy !== undefined && (named.length > 0 ? named.includes(tool) : isHook(tool))) {
      setText(annotations.key(deletePolicy.key), checked(deletePolicy, operation.deletePolicy).join());
    }
  }
  if (operation.weight !== undefined && !isHook('helm')) {
    throw annotations.error('NOT_FOUND', 'a weight means nothing without a Helm hook; add --helm');
  }
  if (operation.deletePolicy !== undefined && !HOOK_TOOLS.some(isHook)) {
    throw annotations.error('NOT_FOUND', 'a delete policy means nothing without a hook; add --helm or --argo');
  }
}

function addLifecycle(container: Cursor, hook: string, command: string): void {
  if (container.parent!.name === 'initContainers' && container.key('restartPolicy').text !== 'Always') {
    throw container.error('CONFLICT', 'an init container takes lifecycle hooks only with restartPolicy: Always');
  }
  container.key('lifecycle', hook).set(fromData({ exec: { command: ['sh', '-c', command] } }));
}

export const hookAdd: Definition<HookAddOperation> = {
  fields: {
    helm: 'text',
    weight: 'text',
    argo: 'text',
    wave: 'text',
    deletePolicy: 'text',
    preStop: 'text',
    postStart: 'text',
  },
  prepare(operation) {
    const { helm, weight, argo, wave, deletePolicy } = operation;
    const given: [HookAnnotation, unknown][] = [
      [HOOKS.helm.events, helm],
      [HOOKS.helm.order, weight],
      [HOOKS.argo.events, argo],
      [HOOKS.argo.order, wave],
    ];
    for (const [annotation, text] of given) if (text !== undefined) checked(annotation, String(text));
    const annotates = deletePolicy !== undefined || given.some(([, text]) => text !== undefined);
    const lifecycle = LIFECYCLE_HOOKS.filter((hook) => operation[hook] !== undefined);
    if (!annotates && lifecycle.length === 0)
      throw new KyeditError('USAGE', 'give --helm, --argo, --wave, --pre-stop or --post-start');
    if (lifecycle.some((hook) => operation[hook]!.trim() === ''))
      throw new KyeditError('BAD_VALUE', 'a lifecycle hook needs a command');
    return {
      apply(root) {
        if (annotates) addAnnotations(root, operation);
        for (const hook of lifecycle)
          for (const container of chosenContainers(root)) addLifecycle(container, hook, operation[hook]!);
      },
    };
  },
};

/** Returns whether anything went. With the last event go the tool's other annotations. */
function removeAnnotations(metadata: Cursor, tool: HookTool, events: string[] | undefined): boolean {
  const annotations = metadata.key('annotations');
  const cursor = annotations.key(HOOKS[tool].events.key);
  const present = hookMembers(HOOKS[tool].events, cursor.text);
  const left = present.filter((event) => events && !events.includes(event));
  if (events && left.length === present.length) return false;
  if (left.length > 0) return setText(cursor, left.join());
  const removed = Object.values(HOOKS[tool]).map(({ key }) => annotations.key(key).remove({ pruneBelow: metadata }));
  return removed.includes(true);
}

export const hookRemove: Definition<HookRemoveOperation> = {
  fields: { helm: 'text', argo: 'text', preStop: 'boolean', postStart: 'boolean' },
  prepare(operation) {
    const isAsked = (field: HookTool | (typeof LIFECYCLE_HOOKS)[number]): boolean =>
      String(operation[field] ?? false) !== 'false';
    const isAll = [...HOOK_TOOLS, ...LIFECYCLE_HOOKS].every((field) => operation[field] === undefined);
    const tools = HOOK_TOOLS.filter((tool) => isAll || isAsked(tool));
    // Unknown events are not refused: removing one is how it is mended.
    const eventsOf = (tool: HookTool): string[] | undefined =>
      String(operation[tool] ?? true) === 'true' ? undefined : hookMembers(HOOKS[tool].events, String(operation[tool]));
    const lifecycle = LIFECYCLE_HOOKS.filter((hook) => isAll || isAsked(hook));
    return {
      isOptional: true,
      apply(root) {
        const removed = tools.map((tool) => removeAnnotations(metadataOf(root), tool, eventsOf(tool)));
        const hasPods = lifecycle.length > 0 && (!isAll || podSpecKeys(root.scope.resource));
        const everyContainer = isAll && root.scope.container === undefined;
        for (const container of !hasPods ? [] : everyContainer ? containersOf(podOf(root)) : chosenContainers(root)) {
          for (const hook of lifecycle)
            removed.push(container.key('lifecycle', hook).remove({ pruneBelow: container }));
        }
        if (!removed.includes(true)) throw root.error('NOT_FOUND', 'there is no such hook');
      },
    };
  },
};
