/** What other tools call a command. The nearest spelling would mislead: `remove` is closest to `rename`. */

const COMMANDS: [words: string, hint: string][] = [
  ['remove delete del drop erase prune', 'rm removes resources, and unset removes keys or items'],
  ['lint check verify vet conform', 'validate reports what Kubernetes would refuse'],
  ['search grep query filter select where', 'find searches for values, and ls lists resources'],
  ['list', 'ls lists resources'],
  ['read show cat print view eval', 'get prints values'],
  ['write put update append insert modify change', 'set sets values, and adds keys or items'],
  ['move', 'mv renames a resource or moves a file, and rename renames a key'],
  ['sed sub substitute', 'replace changes text within values'],
  ['scale', 'set TARGET spec.replicas=N sets the replicas'],
  ['bump increment', 'inc raises a number or a version'],
  ['upgrade fix', 'migrate moves resources off removed API versions'],
  ['create deploy install push', 'apply sends manifests to a cluster'],
  ['run', 'job run runs a Job, and edit runs a recipe'],
  ['path paths syntax', 'kyedit help paths shows the syntax of a path'],
  ['config ctx use-context', 'contexts lists and changes the contexts of a kubeconfig'],
];

/** Each row has the words for one subcommand, whatever a command calls it. */
const SUBCOMMANDS = [
  ['rm', 'remove', 'delete', 'del', 'unset', 'delete-context'],
  ['ls', 'list', 'get', 'show', 'get-contexts'],
  ['add', 'create', 'set'],
  ['mv', 'move', 'rename', 'rename-context'],
  ['use', 'switch', 'use-context'],
];

export function hintForCommand(word: string): string | undefined {
  return COMMANDS.find(([words]) => words.split(' ').includes(word))?.[1];
}

export function hintForSubcommand(word: string, subcommands: readonly string[]): string | undefined {
  const meant = SUBCOMMANDS.find((words) => words.includes(word))?.find((other) => subcommands.includes(other));
  return meant && `did you mean ${meant}?`;
}
