/** The page of commands and flags, from the declarations that `--help` prints. */
import type { Command, Option } from 'commander';
import { buildProgram, GROUPS } from '../../src/cli/program.js';
import { escaped, pageOf, table } from './markdown.js';

const INTRODUCTION =
  '[The command line](command-line.md) explains targets, selection and exit statuses, and [Paths](paths.md) a `PATH`. ' +
  '`kyedit COMMAND --help` has examples.';

/** For each page, the commands that it explains. */
const GUIDES: Record<string, string> = {
  '../guides/searching.md': 'get find ls convert merge',
  '../guides/editing.md': 'set unset inc dec rename comment patch env volume hook label annotate',
  'values.md#copying-and-moving': 'copy',
  '../guides/images.md': 'image',
  '../guides/reshaping.md': 'replace rm split',
  '../guides/renaming.md': 'mv',
  '../guides/migrating.md': 'migrate',
  '../guides/recipes.md': 'edit test fn',
  '../guides/kubeconfigs.md': 'contexts',
  '../guides/clusters.md': 'apply diff describe job',
  '../guides/export-and-pull.md': 'export pull',
  'schemas.md#validate': 'validate',
  'warnings.md': 'rules',
  'command-line.md#completion': 'completion',
};

/** A flag that fewer commands declare alike is listed with each of those commands. */
const FEWEST_SHARING_COMMANDS = 3;

interface FlagRow {
  long: string;
  cells: [flag: string, meaning: string];
  /** The heading in `--help`, without its colon. */
  group: string;
}

const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;
const linkTo = (heading: string): string => `[${heading}](#${heading.toLowerCase().replaceAll(' ', '-')})`;
const keyOf = (row: FlagRow): string => row.cells.join();
const withSubcommands = (command: Command): Command[] => [command, ...command.commands.flatMap(withSubcommands)];

function rowOf({ long = '', flags, description, argChoices, helpGroupHeading = '' }: Option): FlagRow {
  const spelled = argChoices ? flags.replace(/<.*>/, argChoices.join('|')) : flags;
  return { long, cells: [code(spelled), escaped(description)], group: helpGroupHeading.replace(/:$/, '') };
}

const rowsOf = (command: Command): FlagRow[] => command.options.filter(({ hidden }) => !hidden).map(rowOf);

function flagTable(rows: readonly FlagRow[]): string {
  return table(
    ['flag', 'meaning'],
    rows.map(({ cells }) => cells),
  );
}

/** The shared flags, by the heading under which each first appears. */
function sharedGroups(commands: readonly Command[]): Map<string, FlagRow[]> {
  const rows = commands.flatMap(rowsOf).filter(({ group }) => group !== 'Options');
  const groups = new Map<string, FlagRow[]>();
  for (const row of rows) {
    const alike = rows.filter((other) => keyOf(other) === keyOf(row));
    if (alike[0] !== row || alike.length < FEWEST_SHARING_COMMANDS) continue;
    groups.set(row.group, [...(groups.get(row.group) ?? []), row]);
  }
  return groups;
}

/** Names the group, with the flags that the command has or else those that it lacks, whichever are fewer. */
function describeShare(group: string, taken: readonly FlagRow[], lacking: readonly FlagRow[]): string {
  const list = (some: readonly FlagRow[]): string => some.map(({ long }) => code(long)).join(', ');
  if (lacking.length === 0) return linkTo(group);
  return `${linkTo(group)} (${lacking.length < taken.length ? `without ${list(lacking)}` : `only ${list(taken)}`})`;
}

function commandSection(command: Command, shared: ReadonlyMap<string, FlagRow[]>): string[] {
  const outer = command.parent?.parent ? command.parent : undefined;
  const name = outer ? `${outer.name()} ${command.name()}` : command.name();
  const guide = Object.keys(GUIDES).find((page) => GUIDES[page]?.split(' ').includes(name));
  const sharedKeys = new Set([...shared.values()].flat().map(keyOf));
  const isShared = (row: FlagRow): boolean => row.group !== 'Options' && sharedKeys.has(keyOf(row));
  const rows = rowsOf(command);
  const own = rows.filter((row) => !isShared(row));
  const takenKeys = new Set(rows.filter(isShared).map(keyOf));
  const shares = [...shared].flatMap(([group, groupRows]) => {
    const taken = groupRows.filter((row) => takenKeys.has(keyOf(row)));
    const lacking = groupRows.filter(({ long }) => !rows.some((row) => row.long === long));
    return taken.length > 0 ? describeShare(group, taken, lacking) : [];
  });
  return [
    `${outer ? '####' : '###'} ${name}`,
    `\`kyedit ${name} ${command.usage()}\``,
    `${escaped(command.description())}.${guide ? ` [More](${guide}).` : ''}`,
    ...(own.length > 0 ? [flagTable(own)] : []),
    ...(shares.length > 0 ? [`Shared flags: ${shares.join('; ')}.`] : []),
  ];
}

export async function commandsPage(): Promise<string> {
  const program = await buildProgram();
  const groups = Object.entries(GROUPS).map(([heading, lines]) => {
    const names = Object.values(lines).flatMap((loaders) => Object.keys(loaders));
    const commands = program.commands.filter((command) => names.includes(command.name()));
    return { heading, names, commands: commands.flatMap(withSubcommands) };
  });
  const shared = sharedGroups(groups.flatMap(({ commands }) => commands));
  const contents = groups.map(({ heading, names }) => [heading, names.map(linkTo).join(', ')]);
  return pageOf([
    '# Commands',
    INTRODUCTION,
    table(['group', 'commands'], contents),
    ...groups.flatMap(({ heading, commands }) => [
      `## ${heading}`,
      ...commands.flatMap((command) => commandSection(command, shared)),
    ]),
    '## Shared flags',
    ...[...shared].flatMap(([group, rows]) => [`### ${group}`, flagTable(rows)]),
  ]);
}
