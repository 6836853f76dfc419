/** Where kubectl looks for `.kube`. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, win32 } from 'node:path';
import { IS_WINDOWS } from '../files/windows.js';

/**
 * Node knows only `USERPROFILE`. Of three home folders, kubectl takes the first with a kubeconfig, else the first that
 * exists.
 */
export function homeOnWindows(env: NodeJS.ProcessEnv, exists: (path: string) => boolean): string | undefined {
  const { HOME: home, HOMEDRIVE: drive, HOMEPATH: path, USERPROFILE: profile } = env;
  const onDrive = drive && path && drive + path;
  return (
    [home, onDrive, profile].find((folder) => folder && exists(win32.join(folder, '.kube', 'config'))) ??
    [home, profile, onDrive].find((folder) => folder && exists(folder))
  );
}

export function kubeFolder(): string {
  return join((IS_WINDOWS ? homeOnWindows(process.env, existsSync) : undefined) ?? homedir(), '.kube');
}
