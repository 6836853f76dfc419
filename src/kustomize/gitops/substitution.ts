/** Flux prints each built resource, replaces the variables in that text, and reads the text again. */
import type { Build } from '../builder.js';
import { BuildFailure, requireWithinLimit } from '../failure.js';
import { withRoot, type BuiltResource } from '../resource.js';
import { Trace } from '../trace.js';
import { writtenBy, type Origin } from '../tree/origin.js';
import { readSettings, textOfFile } from '../tree/read.js';
import { isPrintedWithQuotes } from '../tree/scalars.js';
import {
  builtAt,
  builtScalar,
  builtTextAt,
  mapChildren,
  overriding,
  rewritten,
  type BuiltScalar,
  type BuiltValue,
} from '../tree/tree.js';
import { FLUX_GROUP } from './declaration.js';
import { BadSubstitution, expandVariables } from './envsubst.js';
import type { Variable, Variables } from './variables.js';

const SWITCH = `${FLUX_GROUP}/substitute`;
const HAS_SUBSTITUTION = /\$[${]/;

const secretOrigins = new WeakSet<Origin>();

/** Whether Flux has put a Secret's value into this value, which then has to be hidden wherever it stands. */
export function holdsSecretVariable({ origin }: BuiltValue): boolean {
  return secretOrigins.has(origin);
}

interface Expansion {
  readonly text: string;
  readonly used: readonly Variable[];
  readonly isComplete: boolean;
}

class Substitution {
  readonly trace = new Trace();
  private readonly reported = new Set<string>();

  constructor(private readonly variables: Variables) {
    for (const [name, { value }] of variables.values) {
      if (/^[A-Za-z_]\w*$/.test(name)) continue;
      this.fail('Flux takes only letters, digits and _ in the name of a variable, with no digit first', value.origin);
    }
  }

  inResource(resource: BuiltResource): BuiltResource {
    const { root } = resource;
    const isOff = ['labels', 'annotations'].some((key) => builtTextAt(root, 'metadata', key, SWITCH) === 'disabled');
    return isOff ? resource : withRoot(resource, this.inCollection(root));
  }

  private inCollection<Value extends BuiltValue>(value: Value): Value {
    const changed = mapChildren(value, (child, step) =>
      child.kind === 'scalar' ? this.inScalar(child, typeof step === 'number') : this.inCollection(child),
    );
    if (changed.kind !== 'map' || ![...changed.members.keys()].some((key) => HAS_SUBSTITUTION.test(key)))
      return changed;
    const members = [...changed.members].map(
      ([key, member]) => [this.expand(key, member.origin).text, member] as const,
    );
    return { ...changed, members: new Map(members) };
  }

  private inScalar(scalar: BuiltScalar, isItem: boolean): BuiltValue {
    if (!HAS_SUBSTITUTION.test(scalar.text)) return scalar;
    const { text, used, isComplete } = this.expand(scalar.text, scalar.origin);
    if (text === scalar.text) return scalar;
    const origin = writtenBy('substitution', scalar.origin, used[0]?.value);
    if (used.some(({ isSecret, value }) => isSecret || holdsSecretVariable(value))) secretOrigins.add(origin);
    const asString = builtScalar(text, 'string', origin, true);
    // The author's quotes are gone by now, so `"${PORT}"` becomes a number.
    if (!isComplete || isPrintedWithQuotes(scalar.text)) return overriding(scalar, asString);
    try {
      const root = readSettings(textOfFile(origin.file, '', `${isItem ? '-' : 'value:'} ${text}\n`));
      return overriding(
        scalar,
        rewritten(builtAt(root, isItem ? 0 : 'value')!, () => origin),
      );
    } catch (error) {
      if (!(error instanceof BuildFailure)) throw error;
      this.fail('this is not YAML once Flux has put the variables in; put quotes into their values', origin);
      return overriding(scalar, asString);
    }
  }

  private expand(written: string, origin: Origin): Expansion {
    const { values, missingSources } = this.variables;
    const used: Variable[] = [];
    let isComplete = true;
    let size = 0;
    try {
      const text = expandVariables(written, (name, hasDefault) => {
        const variable = values.get(name);
        if (!variable && hasDefault && missingSources.length === 0) return '';
        if (variable?.text !== undefined) used.push(variable);
        else {
          isComplete = false;
          this.reportUnknown(name, variable, origin);
        }
        requireWithinLimit('resourceSize', (size += variable?.text?.length ?? 0), origin);
        return variable?.text;
      });
      return { text, used, isComplete };
    } catch (error) {
      if (!(error instanceof BadSubstitution)) throw error;
      // If the missing sources are all empty, Flux substitutes nothing.
      if (values.size > 0 || missingSources.length === 0) {
        this.fail('Flux cannot read this ${...}; write $${ for a ${ that has to stay', origin);
      }
      return { text: written, used: [], isComplete: false };
    }
  }

  private reportUnknown(name: string, variable: Variable | undefined, origin: Origin): void {
    if (this.reported.has(name)) return;
    this.reported.add(name);
    const sources = this.variables.missingSources.map(({ kind, name }) => `${kind}/${name}`).join(' or ');
    const reason = variable
      ? 'is encrypted'
      : sources
        ? `may come from ${sources}, outside this repository`
        : 'is not set';
    this.trace.own.unknowns.push({ type: 'variables', description: `the variable ${name}, which ${reason}`, origin });
  }

  private fail(message: string, origin: Origin): void {
    this.trace.own.failures.push(new BuildFailure(message, origin));
  }
}

/** The placeholder of a variable that is not known stays, and the trace has an unknown for it. */
export function withVariables(build: Build, variables: Variables): Build {
  const substitution = new Substitution(variables);
  const resources = build.resources.map((resource) => substitution.inResource(resource));
  const { trace } = substitution;
  trace.bases.push(build.trace);
  for (const { value } of variables.values.values()) trace.own.paths.push(value.origin.file);
  return { ...build, resources, trace };
}
