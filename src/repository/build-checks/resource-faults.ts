/** Validates built resources. A tree that builds share is validated once. */
import type { Finding } from '../../diagnostics/finding.js';
import { readResources } from '../../kustomize/builder.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { readIfSound } from '../../kustomize/gitops/manifests.js';
import { holdsSecretVariable } from '../../kustomize/gitops/substitution.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import {
  builtAt,
  builtTextAt,
  mapScalars,
  type BuiltMap,
  type BuiltPath,
  type BuiltValue,
} from '../../kustomize/tree/tree.js';
import type { Catalog } from '../../schema/catalog.js';
import { checkResource } from '../../validate/index.js';
import type { Entry, Node, Value } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';
import { builtPathOf, resourceOfBuilt, sharingWith } from './built-nodes.js';

export interface BuiltFault {
  /** The finding's location is meaningless. */
  readonly finding: Finding;
  /** The value that is wrong or, for a missing field, the map that lacks the field. */
  readonly value: BuiltValue;
  readonly valuePath: BuiltPath;
  /** The field takes a boolean, and kustomize has made a string of a word such as `yes`. */
  readonly isOldBoolean?: boolean;
}

/** Kubernetes reads these words as booleans, but kustomize makes strings of them. */
const OLD_BOOLEAN = /: +(?:[Yy]es|[Nn]o|[Oo]n|[Oo]ff|YES|NO|ON|OFF|[YyNn]) *(?:$|[,}#])/m;

const isChanged = (value: Value): boolean => value.kind === 'scalar' || value.dirty;

/** A variable, a var or a replacement may bring a Secret's value, which no message may quote. */
const mayBeSecret = (value: BuiltValue | undefined): boolean =>
  value?.kind === 'scalar' && ['substitution', 'var', 'replacement'].includes(value.origin.step);

export const findingKeyOf = ({ rule, path = '' }: Finding): string => `${rule} ${path}`;

/** A patch may move the items of a list, so this leaves out the indexes. */
export const patternOf = (finding: Finding): string => findingKeyOf(finding).replace(/\[\d+\]/g, '[]');

export class ResourceFaults {
  /** How many rules of a CRD could not be run. */
  unchecked = 0;
  private readonly whole = new Map<BuiltMap, BuiltFault[]>();
  private readonly changed = new Map<BuiltMap, BuiltFault[]>();
  private readonly writtenRoots = new Map<string, Map<Origin, BuiltMap>>();
  private readonly oldBooleans = new Map<Document, boolean>();

  constructor(
    private readonly catalog: Catalog,
    private readonly files: BuildFiles,
  ) {}

  of(root: BuiltMap): BuiltFault[] {
    let faults = this.whole.get(root);
    if (!faults) this.whole.set(root, (faults = this.find(root)));
    return faults;
  }

  /** The resource as kustomize read it; undefined for a generated resource. */
  writtenRootOf({ origin }: BuiltResource): BuiltMap | undefined {
    if (origin.step !== 'resource' || origin.holder) return undefined;
    let roots = this.writtenRoots.get(origin.file);
    if (!roots) {
      roots = new Map(readIfSound(this.files, origin.file, readResources).map(({ origin, root }) => [origin, root]));
      this.writtenRoots.set(origin.file, roots);
    }
    return roots.get(origin);
  }

  /** The faults that the resource's own file does not show. Only the parts that the build changed are looked at. */
  introducedIn(resource: BuiltResource): BuiltFault[] {
    const { root } = resource;
    let faults = this.changed.get(root);
    if (!faults) this.changed.set(root, (faults = this.findIntroduced(resource)));
    return faults;
  }

  /** The errors that an edit brings into a built resource, beyond the errors that the resource's own file shows. */
  newErrorsIn(before: BuiltResource, after: BuiltResource): BuiltFault[] {
    const root = sharingWith(before.root, after.root);
    if (root === before.root) return [];
    // Most edits are sound, which a look at the edited parts is enough to tell.
    const isSameType = before.apiVersion === after.apiVersion && before.kind === after.kind;
    if (isSameType && !this.needsWholeCheck(after) && !this.find(root, before.root).some(isError)) return [];
    return this.introducedIn(after).filter((fault) => {
      if (!isError(fault)) return false;
      const [old = [], now = []] = [before, after].map((resource) =>
        this.of(resource.root).filter(({ finding }) => patternOf(finding) === patternOf(fault.finding)),
      );
      return now.length > old.length && !old.some((other) => isUnchangedFault(other, fault));
    });
  }

  /** A StatefulSet's mounts depend on its claims, and another kind has other fields. */
  private needsWholeCheck({ root, origin, kind }: BuiltResource): boolean {
    const isRetyped = ['apiVersion', 'kind'].some((key) => builtAt(root, key)?.overrides);
    return kind === 'StatefulSet' || isRetyped || this.hasOldBoolean(origin);
  }

  /** Whether the build gives other data than kubectl would read from the file. */
  private mayDiffer(resource: BuiltResource): boolean {
    return resource.root !== this.writtenRootOf(resource) || this.hasOldBoolean(resource.origin);
  }

  private findIntroduced(resource: BuiltResource): BuiltFault[] {
    const { root } = resource;
    const written = this.writtenRootOf(resource);
    if (!written) return this.of(root);
    if (!this.mayDiffer(resource)) return [];
    const faults = this.needsWholeCheck(resource) ? this.of(root) : this.find(root, written);
    return faults.filter((fault) => fault.isOldBoolean || !this.of(written).some((old) => isSameFault(old, fault)));
  }

  private hasOldBoolean({ document }: Origin): boolean {
    if (!document) return false;
    if (!this.oldBooleans.has(document)) this.oldBooleans.set(document, OLD_BOOLEAN.test(document.text));
    return this.oldBooleans.get(document)!;
  }

  private find(root: BuiltMap, written?: BuiltMap): BuiltFault[] {
    const faults: BuiltFault[] = [];
    const listen = (finding: Finding, part: Node | Entry): void => {
      const valuePath = builtPathOf(part);
      const value = builtAt(root, ...valuePath) ?? root;
      if (mayBeSecret(builtAt(root, 'metadata', 'name'))) finding.resource = builtTextAt(root, 'kind');
      const isOldBoolean = mayBeOldBoolean(value) && this.isFixedByBoolean(root, value, finding);
      if (holdsSecretVariable(value) || (mayBeSecret(value) && finding.message.includes(builtTextAt(value))))
        finding.message = `${finding.path} is not valid with the value that the build copies here`;
      else if (isOldBoolean) finding.message += '; kustomize takes only true and false';
      faults.push({ finding, value, valuePath, isOldBoolean });
    };
    const context = { reaches: written && isChanged };
    checkResource(resourceOfBuilt(root, written), this.catalog, context, listen, () => this.unchecked++);
    return faults;
  }

  private isFixedByBoolean(root: BuiltMap, value: BuiltValue, { rule, path }: Finding): boolean {
    if (rule !== 'wrong-type') return false;
    const fixed = mapScalars(root, (scalar) =>
      scalar === value ? { ...scalar, tag: 'boolean', text: 'true' } : scalar,
    );
    let isFixed = true;
    const listen = (other: Finding): void => void (isFixed &&= other.path !== path || other.rule !== rule);
    checkResource(resourceOfBuilt(fixed), this.catalog, {}, listen, () => {});
    return isFixed;
  }
}

function mayBeOldBoolean(value: BuiltValue): boolean {
  if (value.kind !== 'scalar' || value.isQuoted || value.origin.step !== 'resource') return false;
  return OLD_BOOLEAN.test(`: ${value.text}`);
}

const isError = ({ finding }: BuiltFault): boolean => finding.level === 'error';

/** For the faults of one resource before and after an edit. */
function isUnchangedFault(old: BuiltFault, fault: BuiltFault): boolean {
  if (findingKeyOf(old.finding) !== findingKeyOf(fault.finding)) return false;
  return fault.finding.rule === 'missing-field' || sameBuilt(old.value, fault.value);
}

/** A prefix does not make a bad name the prefix's fault, but a patch answers for the value that it writes. */
function isSameFault(old: BuiltFault, fault: BuiltFault): boolean {
  if (patternOf(old.finding) !== patternOf(fault.finding)) return false;
  if (old.value.origin === fault.value.origin) return true;
  return old.finding.path === fault.finding.path && !fault.value.origin.step.endsWith('patch');
}
