/** Helm and Argo CD hooks, which are annotations, and the lifecycle hooks of containers. */
import { chosenContainers, containersOf, podOf } from '../../cursor/at-paths.js';
import type { Cursor } from '../../cursor/cursor.js';
import { declareFields, type Checked } from '../../options/field.js';
import { hookMembers, hookProblem, HOOKS, type HookAnnotation, type HookTool } from '../../schema/hooks.js';
import { A_RESOURCE } from '../../schema/resource.js';
import { podSpecKeys } from '../../schema/workloads.js';
import { KyeditError } from '../../support/errors.js';
import { fromData } from '../../yaml/data.js';
import { metadataOf, requireForm, setText } from '../operation-helpers/resource-parts.js';
import { defineOperation } from './definition.js';

export const LIFECYCLE_HOOKS = ['postStart', 'preStop'] as const;
export const HOOK_TOOLS = Object.keys(HOOKS) as HookTool[];

const ADD_FIELDS = declareFields({
  helm: { type: 'text', placeholder: 'events', help: 'Helm events, such as pre-install,pre-upgrade' },
  weight: { type: 'numeral', help: "the Helm hook's weight" },
  argo: { type: 'text', placeholder: 'phases', help: 'Argo CD phases, such as PreSync' },
  wave: { type: 'numeral', help: 'the Argo CD sync wave' },
  deletePolicy: { type: 'text', placeholder: 'policies', help: 'when Helm or Argo CD deletes the hook' },
  preStop: { type: 'text', placeholder: 'command', help: 'a shell command to run before the container stops' },
  postStart: { type: 'text', placeholder: 'command', help: 'a shell command to run after the container starts' },
});

function checkedMembers(annotation: HookAnnotation, text: string): string[] {
  requireForm('the hook is refused:', text, () => hookProblem(annotation, text));
  return hookMembers(annotation, text);
}

function addAnnotations(root: Cursor, fields: Checked<typeof ADD_FIELDS>): void {
  const annotations = metadataOf(root).key('annotations');
  const isHook = (tool: HookTool): boolean => annotations.key(HOOKS[tool].events.key).exists();
  const named = HOOK_TOOLS.filter((tool) => fields[tool] !== undefined);
  for (const tool of HOOK_TOOLS) {
    const { events, order, deletePolicy } = HOOKS[tool];
    const cursor = annotations.key(events.key);
    const present = hookMembers(events, cursor.text);
    const added = [...new Set(hookMembers(events, fields[tool]))].filter((event) => !present.includes(event));
    if (added.length > 0) setText(cursor, [...(cursor.text ? [cursor.text] : []), ...added].join());

    const position = tool === 'helm' ? fields.weight : fields.wave;
    if (position !== undefined) setText(annotations.key(order.key), position);
    if (fields.deletePolicy !== undefined && (named.length > 0 ? named.includes(tool) : isHook(tool))) {
      setText(annotations.key(deletePolicy.key), checkedMembers(deletePolicy, fields.deletePolicy).join());
    }
  }
  const { field } = root.scope.wording;
  if (fields.weight !== undefined && !isHook('helm')) {
    throw annotations.error('NOT_FOUND', `a weight means nothing without a Helm hook; add ${field('helm')}`);
  }
  if (fields.deletePolicy !== undefined && !HOOK_TOOLS.some(isHook)) {
    const hint = `add ${field('helm')} or ${field('argo')}`;
    throw annotations.error('NOT_FOUND', `a delete policy means nothing without a hook; ${hint}`);
  }
}

function addLifecycle(container: Cursor, hook: string, command: string): void {
  if (container.parent?.name === 'initContainers' && container.key('restartPolicy').text !== 'Always') {
    throw container.error('CONFLICT', 'an init container takes lifecycle hooks only with restartPolicy: Always');
  }
  container.key('lifecycle', hook).set(fromData({ exec: { command: ['sh', '-c', command] } }));
}

export const hookAdd = defineOperation({
  summary: 'Make a resource a Helm or Argo CD hook, or give a container a lifecycle hook',
  examples: [
    'kyedit hook add job.yaml --helm pre-install,pre-upgrade --weight -5',
    "kyedit hook add stack.yaml --pre-stop 'sleep 5'",
  ],
  fields: ADD_FIELDS,
  uses: ['container'],
  prepare(fields, { field }) {
    const given: [HookAnnotation, string | undefined][] = [
      [HOOKS.helm.events, fields.helm],
      [HOOKS.helm.order, fields.weight],
      [HOOKS.argo.events, fields.argo],
      [HOOKS.argo.order, fields.wave],
    ];
    for (const [annotation, text] of given) if (text !== undefined) checkedMembers(annotation, text);
    const annotates = fields.deletePolicy !== undefined || given.some(([, text]) => text !== undefined);
    const lifecycle = LIFECYCLE_HOOKS.flatMap((hook) => {
      const command = fields[hook];
      return command === undefined ? [] : { hook, command };
    });
    if (!annotates && lifecycle.length === 0) {
      const choices = ['helm', 'argo', 'wave', 'preStop'].map((name) => field(name)).join(', ');
      throw new KyeditError('USAGE', `give ${choices} or ${field('postStart')}`);
    }
    if (lifecycle.some(({ command }) => command.trim() === '')) {
      throw new KyeditError('BAD_VALUE', 'a lifecycle hook needs a command');
    }
    return {
      needsOneOf: A_RESOURCE,
      apply(root) {
        if (annotates) addAnnotations(root, fields);
        for (const { hook, command } of lifecycle) {
          for (const container of chosenContainers(root)) addLifecycle(container, hook, command);
        }
      },
    };
  },
});

/** Returns whether anything went. With the last event go the tool's other annotations. */
function removeAnnotations(metadata: Cursor, tool: HookTool, wanted: string | boolean | undefined): boolean {
  // Unknown events are not refused: removing such an event is the fix.
  const events = typeof wanted === 'string' ? hookMembers(HOOKS[tool].events, wanted) : undefined;
  const annotations = metadata.key('annotations');
  const cursor = annotations.key(HOOKS[tool].events.key);
  const present = hookMembers(HOOKS[tool].events, cursor.text);
  const left = present.filter((event) => events && !events.includes(event));
  if (events && left.length === present.length) return false;
  if (left.length > 0) return setText(cursor, left.join());
  const removed = Object.values(HOOKS[tool]).map(({ key }) => annotations.key(key).remove({ pruneBelow: metadata }));
  return removed.includes(true);
}

/** When every hook is to go, that is from each container, if the resource has any. */
function containersToClear(root: Cursor, isAll: boolean): Cursor[] {
  if (isAll && !podSpecKeys(root.scope.resource)) return [];
  return isAll && root.scope.container === undefined ? containersOf(podOf(root)) : chosenContainers(root);
}

export const hookRemove = defineOperation({
  summary: 'Remove hooks; with no option, all hooks',
  examples: ['kyedit hook rm job.yaml --argo'],
  fields: {
    helm: { type: 'boolean-or-text', placeholder: 'events', help: 'the Helm hook, or just these events' },
    argo: { type: 'boolean-or-text', placeholder: 'phases', help: 'the Argo CD hook and wave, or just these phases' },
    preStop: { type: 'boolean', help: "the container's preStop hook" },
    postStart: { type: 'boolean', help: "the container's postStart hook" },
  },
  uses: ['container'],
  prepare(fields) {
    const isAll = [...HOOK_TOOLS, ...LIFECYCLE_HOOKS].every((name) => fields[name] === undefined);
    const tools = HOOK_TOOLS.filter((tool) => isAll || (fields[tool] ?? false) !== false);
    const lifecycle = LIFECYCLE_HOOKS.filter((hook) => isAll || fields[hook]);
    return {
      isOptional: true,
      needsOneOf: A_RESOURCE,
      apply(root) {
        const removed = tools.map((tool) => removeAnnotations(metadataOf(root), tool, fields[tool]));
        const containers = lifecycle.length > 0 ? containersToClear(root, isAll) : [];
        for (const container of containers) {
          for (const hook of lifecycle)
            removed.push(container.key('lifecycle', hook).remove({ pruneBelow: container }));
        }
        if (!removed.includes(true)) throw root.error('NOT_FOUND', 'there is no such hook');
      },
    };
  },
});
