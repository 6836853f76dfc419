/** Has the real kustomize build a folder. */
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { tidy } from '../../cluster/api/api-error.js';
import { noteFor } from '../../diagnostics/note.js';
import { commandLine, findProgram } from '../../files/program.js';
import { isFolder } from '../../files/targets.js';
import { IS_WINDOWS } from '../../files/windows.js';
import type { Reporter } from '../../run/options.js';
import { KyeditError, systemCode } from '../../support/errors.js';

/** The first that is on the `PATH` is used. */
const BUILDERS = [
  ['kustomize', 'build'],
  ['kubectl', 'kustomize'],
] as const;

/** An error of kustomize may go on to quote a whole resource, or a generator's `KEY=value`. */
function withoutContent(message: string): string {
  return tidy(
    message
      .replace(/(literal sources?) .*/s, '$1')
      .replace(/(?:map\[|\{"|\\n|\n\s*(?:apiVersion|data|stringData):).*/s, '...'),
  );
}

export async function kustomizeBuild(folder: string, { wording, onNote }: Reporter): Promise<string> {
  const option = wording.option('kustomize');
  if (!isFolder(folder))
    throw new KyeditError('FILE', `${option} takes the folder of a kustomization`, { file: folder });
  for (const [program, verb] of BUILDERS) {
    // On Windows, Node would look in the working folder first, and would miss a `.cmd`.
    const found = IS_WINDOWS ? findProgram(program) : program;
    if (found === undefined) continue;
    // An absolute path can be taken neither for a flag nor for a URL.
    const { file, args, windowsVerbatimArguments } = commandLine(found, [verb, resolve(folder)]);
    try {
      const { stdout, stderr } = await promisify(execFile)(file, args, {
        maxBuffer: Infinity,
        windowsVerbatimArguments,
      });
      for (const line of stderr.split(/\r?\n/).filter(Boolean)) {
        onNote(
          noteFor('kustomize-message', `${program}: ${withoutContent(line.replace(/^# /, ''))}`, { file: folder }),
        );
      }
      return stdout;
    } catch (error) {
      if (systemCode(error) === 'ENOENT') continue;
      const { stderr, message } = error as Error & { stderr?: string };
      const said = (stderr || message).replace(/^# Warning.*\n/gm, '').replace(/^error: /i, '');
      throw new KyeditError('FILE', `${program} ${verb} failed: ${withoutContent(said)}`, { file: folder });
    }
  }
  throw new KyeditError('USAGE', `${option} needs kustomize or kubectl on the PATH`);
}
