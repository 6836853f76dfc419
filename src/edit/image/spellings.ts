/** The keys under which charts and manifests spell the parts of an image. In each list, the first that is there counts. */
export const SPELLINGS = {
  registry: ['registry', 'imageRegistry', 'defaultRegistry'],
  /** With a `name` beside it, this is the part in front of the name. */
  repository: ['repository', 'repo', 'imageRepository'],
  name: ['image', 'name', 'imageName'],
  tag: ['tag', 'imageTag', 'version', 'defaultImageVersion'],
  digest: ['digest', 'sha', 'imageDigest', 'imageSha'],
};

/** These mean a part of an image only in a map whose own key says so, or beside the key `image`. */
export const VAGUE_KEYS = ['name', 'version'];

/** After a key such as `proxyImage`, these endings make the keys of its other parts: `proxyImageTag`, `proxyTag`. */
export const ENDINGS = {
  name: /[_-]?(repository|repo|name)$/i,
  tag: ['Tag', '_tag', '-tag', '_TAG', 'Version', '_version'],
  digest: ['Digest', '_digest', 'Sha'],
  registry: ['Registry', '_registry'],
};

/** Where a map keeps a part for all the images below the map. */
export const SHARED = {
  registry: [
    ['global', 'image', 'registry'],
    ['global', 'imageRegistry'],
    ['global', 'registry'],
    ['global', 'hub'],
    ['imageRegistry'],
    ['hub'],
  ],
  namespace: [['imageNamespace']],
};
export const GLOBAL_TAGS = [
  ['global', 'image', 'tag'],
  ['global', 'imageTag'],
  ['global', 'tag'],
];

/** Settings that look like Docker Hub names. Istio replaces `image: auto` as the pod starts. */
export const SETTING_WORDS = ['auto', 'none', 'default', 'enabled', 'disabled', 'allowed', 'true', 'false'];

/** The keys of strings that hold Helm values. */
export const VALUES_STRINGS = ['values', 'valuesContent'];

export const isPartKey = (key: string): boolean => /(tag|version|digest|sha|registry)$/i.test(key);

export const isImageKey = (key: string | undefined): boolean => /image/i.test(key ?? '');
