/** Validates built resources. A tree that builds share is validated once. */
import type { Finding } from '../../diagnostics/finding.js';
import { readResources } from '../../kustomize/builder.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { readIfSound } from '../../kustomize/gitops/manifests.js';
import { holdsSecretVariable } from '../../kustomize/gitops/substitution.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import { builtAt, builtTextAt, type BuiltMap, type BuiltPath, type BuiltValue } from '../../kustomize/tree/tree.js';
import type { Catalog } from '../../schema/catalog.js';
import { checkResource } from '../../validate/index.js';
import type { Entry, Node, Value } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';
import { builtPathOf, resourceOfBuilt } from './built-nodes.js';

export interface BuiltFault {
  /** The finding's location is meaningless. */
  readonly finding: Finding;
  /** The value that is wrong or, for a missing field, the map that lacks the field. */
  readonly value: BuiltValue;
  readonly valuePath: BuiltPath;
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

  /** Whether the build gives other data than kubectl would read from the file. */
  private mayDiffer(resource: BuiltResource): boolean {
    return resource.root !== this.writtenRootOf(resource) || this.hasOldBoolean(resource.origin);
  }

  private findIntroduced(resource: BuiltResource): BuiltFault[] {
    const { root, origin, kind } = resource;
    const written = this.writtenRootOf(resource);
    if (!written) return this.of(root);
    if (!this.mayDiffer(resource)) return [];
    // A StatefulSet's mounts depend on its claims, and another kind has other fields.
    const isRetyped = ['apiVersion', 'kind'].some((key) => builtAt(root, key)?.overrides);
    const needsWhole = kind === 'StatefulSet' || isRetyped || this.hasOldBoolean(origin);
    const faults = needsWhole ? this.of(root) : this.find(root, written);
    return faults.filter((fault) => isOldBoolean(fault) || !this.of(written).some((old) => isSameFault(old, fault)));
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
      if (holdsSecretVariable(value) || (mayBeSecret(value) && finding.message.includes(builtTextAt(value))))
        finding.message = `${finding.path} is not valid with the value that the build copies here`;
      else if (isOldBoolean({ finding, value, valuePath })) finding.message += '; kustomize takes only true and false';
      faults.push({ finding, value, valuePath });
    };
    const context = { reaches: written && isChanged };
    checkResource(resourceOfBuilt(root, written), this.catalog, context, listen, () => this.unchecked++);
    return faults;
  }
}

function isOldBoolean({ finding, value }: BuiltFault): boolean {
  if (value.kind !== 'scalar' || value.isQuoted || value.origin.step !== 'resource') return false;
  return finding.message.includes('must be a boolean') && OLD_BOOLEAN.test(`: ${value.text}`);
}

/** A prefix does not make a bad name the prefix's fault, but a patch answers for the value that it writes. */
function isSameFault(old: BuiltFault, fault: BuiltFault): boolean {
  if (patternOf(old.finding) !== patternOf(fault.finding)) return false;
  if (old.value.origin === fault.value.origin) return true;
  return old.finding.path === fault.finding.path && !fault.value.origin.step.endsWith('patch');
}
