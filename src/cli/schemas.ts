import type { Command } from 'commander';
import { Catalog } from '../schema/catalog.js';
import type { TargetFlags } from './arguments.js';

export function addSchemaOptions(command: Command): Command {
  return command.option('--no-schema', 'take no types and no checks from schemas');
}

export async function catalogFor(flags: TargetFlags): Promise<Catalog> {
  return flags && new Catalog();
}
