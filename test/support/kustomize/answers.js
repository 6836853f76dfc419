/** The trees on which the model is compared with the real kustomize, and the answers that were recorded for them. */
import fs from 'node:fs';
import { parse } from 'yaml';
import { generateTree } from './trees.js';

export const ANSWERS_FILE = 'test/kustomize/answers.json';
export const RECORDED_SEEDS = 500;

export const factTrees = () =>
  Object.entries(parse(fs.readFileSync('test/kustomize/facts.yaml', 'utf8'))).map(([name, files]) => ({
    name,
    files,
    top: '.',
  }));

export const seededTree = (seed) => ({ name: `seed ${seed}`, ...generateTree(seed) });

/** By the tree's name: the digest of the output, or `fails`. */
export const recordedAnswers = () => JSON.parse(fs.readFileSync(ANSWERS_FILE, 'utf8'));
