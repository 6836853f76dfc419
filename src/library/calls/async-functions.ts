/** The library's functions that return promises, as the package exports them. The command makes only one call. */
import { kubeconfigPaths } from '../../kubeconfig/load.js';
import * as adding from '../add/index.js';
import * as apply from '../cluster/apply.js';
import * as contexts from '../cluster/contexts.js';
import * as describe from '../cluster/describe.js';
import * as live from '../cluster/edit-live.js';
import * as exporting from '../cluster/export.js';
import * as jobs from '../cluster/jobs.js';
import * as pull from '../cluster/pull.js';
import * as editing from '../edit/edit-files.js';
import * as recipes from '../edit/recipes.js';
import * as remove from '../edit/remove.js';
import * as env from '../listings/env.js';
import * as hooks from '../listings/hooks.js';
import * as images from '../listings/images.js';
import * as resources from '../listings/resources.js';
import * as volumes from '../listings/volumes.js';
import * as copying from '../paths/copy-folder.js';
import * as movingPaths from '../paths/move-path.js';
import * as convert from '../read/convert.js';
import * as explaining from '../read/explain.js';
import * as finding from '../read/find.js';
import * as getting from '../read/get-from-files.js';
import * as tables from '../read/get-table.js';
import * as merge from '../read/merge.js';
import * as moving from '../rename/index.js';
import * as splitting from '../split/split-files.js';
import * as validate from '../validate.js';
import { inTurn, isolated, type Access } from './isolation.js';

function kubeconfigAccess(options: contexts.ContextOptions | undefined, sources?: unknown): Access {
  return { targets: [kubeconfigPaths(options?.kubeconfig || undefined), sources], mayWait: true };
}

export const editFiles = inTurn(editing.editFiles, (targets, _, options) => ({
  targets: [targets],
  mayWait: options?.apply,
}));
export const removeResources = inTurn(remove.removeResources, (targets, options) => ({
  targets: [targets],
  mayWait: options?.apply,
}));
export const moveResource = inTurn(moving.moveResource, (targets) => ({ targets: [targets] }));
export const movePath = inTurn(movingPaths.movePath, (path, newPath) => ({ targets: [path, newPath] }));
export const addToKustomization = inTurn(adding.addToKustomization, (folder) => ({ targets: [folder] }));
export const copyFolder = inTurn(copying.copyFolder, (folder, newFolder) => ({ targets: [folder, newFolder] }));
export const splitFiles = inTurn(splitting.splitFiles, (targets, options) => ({ targets: [targets, options?.into] }));
export const pullFiles = inTurn(pull.pullFiles, (targets) => ({ targets: [targets], mayWait: true }));
export const useContext = inTurn(contexts.useContext, (_, options) => kubeconfigAccess(options));
export const setContextNamespace = inTurn(contexts.setContextNamespace, (_, options) => kubeconfigAccess(options));
export const addContext = inTurn(contexts.addContext, (_, options) => kubeconfigAccess(options));
export const deleteContexts = inTurn(contexts.deleteContexts, (_, options) => kubeconfigAccess(options));
export const renameContext = inTurn(contexts.renameContext, (_from, _to, options) => kubeconfigAccess(options));
export const importContexts = inTurn(contexts.importContexts, (files, options) => kubeconfigAccess(options, files));

export const applyFiles = isolated(apply.applyFiles);
export const convertFiles = isolated(convert.convertFiles);
export const describePod = isolated(describe.describePod);
export const describePods = isolated(describe.describePods);
export const diffFiles = isolated(apply.diffFiles);
export const editLive = isolated(live.editLive);
export const explain = isolated(explaining.explain);
export const exportObjects = isolated(exporting.exportObjects);
export const find = isolated(finding.find);
export const getComments = isolated(getting.getComments);
export const getFromFiles = isolated(getting.getFromFiles);
export const getTable = isolated(tables.getTable);
export const listEnv = isolated(env.listEnv);
export const listHooks = isolated(hooks.listHooks);
export const listImages = isolated(images.listImages);
export const listResources = isolated(resources.listResources);
export const listVolumes = isolated(volumes.listVolumes);
export const mergeFiles = isolated(merge.mergeFiles);
export const runJob = isolated(jobs.runJob);
export const runKrmFunction = isolated(recipes.runKrmFunction);
export const runTests = isolated(recipes.runTests);
export const validateFiles = isolated(validate.validateFiles);
