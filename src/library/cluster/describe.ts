/** Describes pods. */
import type { PodDescription } from '../../cluster/describe/description.js';
import { fetchDescriptions, type PodQuery } from '../../cluster/describe/fetch.js';
import { parseSubject } from '../../cluster/describe/subject.js';
import { callback, declareFields, type Given } from '../../options/field.js';
import { inCluster } from '../../run/connection.js';
import { checkOptions, CLUSTER_OPTIONS, REPORTING_OPTIONS, requireText } from '../../run/options.js';
import { KyeditError, type Note } from '../../support/errors.js';

export const DESCRIBE_OPTIONS = {
  ...CLUSTER_OPTIONS,
  ...REPORTING_OPTIONS,
  onWarning: callback<(message: string) => void>('called with the text of each warning'),
};

export type ClusterOptions = Given<typeof DESCRIBE_OPTIONS>;

export const POD_QUERY_FIELDS = declareFields({
  name: { type: 'text', flag: false, help: "a pod's name, or a workload as KIND/NAME" },
  labels: { type: 'text', flag: '--selector', short: '-l', placeholder: 'labels', help: 'pods by label' },
  allNamespaces: { type: 'boolean', short: '-A', help: 'look in every namespace' },
});

/** The pods that `query` names, as `describe pod -o json` gives them. Inside a pod, it needs no options. */
export async function describePods(query: PodQuery, given: ClusterOptions = {}): Promise<PodDescription[]> {
  const options = checkOptions('describePods', DESCRIBE_OPTIONS, given);
  const onNote = (note: Note): void => {
    options.onNote(note);
    if (note.level === 'warning' && options.notes.includes(note)) options.onWarning?.(note.message);
  };
  const { name, labels, allNamespaces, notes } = checkOptions('the query of describePods', POD_QUERY_FIELDS, query);
  notes.forEach(onNote);
  return inCluster({ ...options, onNote }, (client) => fetchDescriptions(client, { name, labels, allNamespaces }));
}

export async function describePod(name: string, options: ClusterOptions = {}): Promise<PodDescription> {
  requireText('the name', name);
  if (parseSubject(name).workload) {
    throw new KyeditError('USAGE', "describePod takes a pod's name; describePods takes a workload, such as job/NAME");
  }
  const [pod] = await describePods({ name }, options);
  if (!pod) throw new KyeditError('NOT_FOUND', `there is no pod ${name}`);
  return pod;
}
