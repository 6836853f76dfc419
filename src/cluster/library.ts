import { KyeditError } from '../errors.js';
import type { PodDescription } from './describe/description.js';
import type { PodQuery } from './describe/fetch.js';
import type { ClusterOptions } from './settings.js';

/** The pods that `query` names, as `describe pod -o json` gives them. Inside a pod, it needs no options. */
export async function describePods(query: PodQuery, options: ClusterOptions = {}): Promise<PodDescription[]> {
  const [{ withClient }, { fetchDescriptions }] = await Promise.all([
    import('./client.js'),
    import('./describe/fetch.js'),
  ]);
  return withClient(options, (client) => fetchDescriptions(client, query));
}

export async function describePod(name: string, options: ClusterOptions = {}): Promise<PodDescription> {
  if (name.includes('/')) throw new KyeditError('USAGE', "describePod takes a pod's name; describePods takes job/NAME");
  return (await describePods({ name }, options))[0]!;
}
