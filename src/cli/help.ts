/** The layout of a command's `--help`, and the text of `kyedit help paths`. */
import { Help, type Command } from 'commander';

export const PATH_SYNTAX = `A PATH names a value in a document. Put a path with [ ] or * in single quotes.

Keys:
  spec.replicas               a key; a leading . or $. is allowed
  .                           the whole document
  labels["a.b/c"]             a key with dots or other special characters
  annotations[shop.example/*] every key that matches
List items:
  args[0]  args[-1]           by index, from the start or from the end
  args[+]                     a new last item
  containers[app]             by list key: the schema's key, or else name
  volumes[name=data]          by field; set adds the item if it is missing
  ports[port=80,protocol=TCP] by several fields
  args[--all]                 in a list of scalars, by text
Wildcards:
  containers[*]               every item of a list, or value of a map
  containers[web-*]           every item that matches
  **.image                    at any depth
Shortcuts:
  @pod                        the pod spec of any workload
  @container                  the only container, or the container that -c names
  @chart                      the chart of a HelmRelease
Into strings:
  data["app.yaml"]::port      a path in the YAML or JSON that a string holds

PATH=TEXT takes its type from the schema; PATH:=YAML takes any YAML value.

Examples:
  kyedit get job.yaml '@pod.volumes[credentials].secret.secretName'
  kyedit set job.yaml '@container.args[+]=--verbose'
  kyedit set stack.yaml 'data["app.yaml"]::retry.count=5'
`;

export function examplesSection(examples: readonly string[]): string {
  return ['Examples:', ...examples.map((example) => `  ${example}`)].join('\n');
}

/** Commander's help, with the examples between the command's own flags and the flags that it shares with others. */
export function formatCommandHelp(command: Command, helper: Help, examples: readonly string[]): string {
  const sharedHeadings = command.options.map((option) => option.helpGroupHeading).filter((it) => it !== 'Options:');
  const isShared = (section: string): boolean => sharedHeadings.includes(section.split('\n')[0]);
  const sections = Help.prototype.formatHelp.call(helper, command, helper).trimEnd().split('\n\n');
  const own = sections.filter((section) => !isShared(section));
  const pathHint = /\b(PATH|CONDITION)\b/.test(command.usage()) ? ['For the syntax of a path: kyedit help paths'] : [];
  return `${[...own, examplesSection(examples), ...pathHint, ...sections.filter(isShared)].join('\n\n')}\n`;
}
