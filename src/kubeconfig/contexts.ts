/** Plans each change to contexts as edits to the kubeconfig files that it touches. */
import { requireForm } from '../edit/operation-helpers/resource-parts.js';
import { dnsLabel } from '../schema/names.js';
import { KyeditError } from '../support/errors.js';
import { fromData, sameData } from '../yaml/data.js';
import { textAt } from '../yaml/lookup.js';
import type { ConfigFile, Kubeconfig, NamedEntry } from './load.js';
import { isReadOnly } from './lock.js';
import { pathTo, type Plan } from './plan.js';

const currentOf = ({ document }: ConfigFile): string | undefined =>
  textAt(document.root, 'current-context') || undefined;

function requireName(name: string): void {
  requireForm('the name of a context', name, (text) =>
    /^-?$|\p{Control}/u.test(text) ? 'must be some text other than "-"' : undefined,
  );
}

/** Entries of the same name in later files. This one shadows them, so they take effect once it is gone. */
function shadowedBy({ config }: Plan, entry: NamedEntry): NamedEntry[] {
  return config.everyEntry(entry.section).filter((other) => other !== entry && other.name === entry.name);
}

function noteUncovered(plan: Plan, entry: NamedEntry): void {
  const [shadowed] = shadowedBy(plan, entry);
  if (shadowed) {
    plan.report(
      'context-changed',
      `${shadowed.file.name} has a ${entry.section} ${entry.name} too, which now takes effect`,
    );
  }
}

export function useContext(plan: Plan, name: string): void {
  const context = plan.config.context(name);
  if (context.name !== plan.config.currentContext) plan.setCurrent(context.name);
}

export function setNamespace(plan: Plan, namespace: string, contextName: string | undefined): void {
  requireForm('the namespace', namespace, dnsLabel);
  const context = plan.config.context(contextName);
  plan.add(context.file, { op: 'set', path: pathTo(context, 'context', 'namespace'), value: namespace });
}

export function renameContext(plan: Plan, from: string, to: string): void {
  const { config } = plan;
  const context = config.context(from);
  requireName(to);
  if (context.name === to) return;
  if (config.find('context', to)) {
    throw new KyeditError('CONFLICT', `there is a context ${to} already; delete or rename it first`);
  }
  plan.add(context.file, { op: 'set', path: pathTo(context, 'name'), value: to });
  if (config.currentContext === context.name) plan.setCurrent(to);
  noteUncovered(plan, context);
  if (shadowedBy(plan, context).length > 0) return;
  for (const file of config.files) {
    if (currentOf(file) === context.name && !isReadOnly(file.name)) plan.setCurrent(to, file);
  }
}

export function addContext(
  plan: Plan,
  name: string,
  fields: { cluster: string; user: string; namespace?: string },
): void {
  const { config } = plan;
  requireName(name);
  for (const section of ['cluster', 'user'] as const) config.require(section, fields[section]);
  if (fields.namespace !== undefined) requireForm('the namespace', fields.namespace, dnsLabel);
  const body = fromData({ cluster: fields.cluster, namespace: fields.namespace, user: fields.user });
  const existing = config.find('context', name);
  if (!existing) {
    plan.append('context', name, body);
  } else if (!existing.body || !sameData(existing.body, body)) {
    throw new KyeditError('CONFLICT', `there is a context ${name} already; delete or rename it first`);
  }
}

/**
 * Clears each `current-context` that names a deleted context. A later file's then takes effect, so that one is cleared
 * too if its context does not exist.
 */
function clearCurrent(plan: Plan, deleted: Set<NamedEntry>): void {
  const { config } = plan;
  const gone = new Set([...deleted].map(({ name }) => name));
  const left = new Set(config.everyEntry('context').flatMap((entry) => (deleted.has(entry) ? [] : entry.name)));
  const losesCurrent = gone.has(config.currentContext ?? '');
  let successor = losesCurrent ? undefined : config.currentContext;
  for (const file of config.files) {
    const name = currentOf(file);
    if (name === undefined) continue;
    const isInForce = successor === undefined;
    const dangles = isInForce
      ? gone.has(name) || !left.has(name)
      : gone.has(name) && !left.has(name) && !isReadOnly(file.name);
    if (dangles) plan.setCurrent('', file);
    else successor ??= name;
  }
  if (!losesCurrent) return;
  plan.report(
    'context-changed',
    successor
      ? `the current context is now ${successor}`
      : 'there is no current context now; choose one with contexts use',
  );
}

/** The clusters and users that only the `deleted` contexts use. */
function orphanedBy(config: Kubeconfig, deleted: Set<NamedEntry>): NamedEntry[] {
  const staying = config.everyEntry('context').filter((context) => !deleted.has(context));
  return (['cluster', 'user'] as const).flatMap((section) => {
    const used = new Set(staying.map(({ body }) => textAt(body, section)));
    const entries = [...deleted].flatMap(({ body }) => config.find(section, textAt(body, section)) ?? []);
    return entries.filter(({ name }) => !used.has(name));
  });
}

export function deleteContexts(plan: Plan, names: readonly string[], prune: boolean): void {
  const { config } = plan;
  const deleted = new Set(names.map((name) => config.context(name)));
  const leaving = new Set(deleted);
  if (prune) {
    for (const entry of orphanedBy(config, deleted)) {
      if (isReadOnly(entry.file.name)) {
        plan.report('kubeconfig-entry', `the ${entry.section} ${entry.name} stays, as ${entry.file.name} is read-only`);
      } else {
        leaving.add(entry);
      }
    }
  }
  for (const entry of leaving) {
    plan.add(entry.file, { op: 'unset', path: pathTo(entry) });
    noteUncovered(plan, entry);
  }
  clearCurrent(plan, deleted);
}
