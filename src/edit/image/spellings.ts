/** The keys under which charts and manifests spell the parts of an image. In each list, the first that is there counts. */
export const SPELLINGS = {
  registry: ['registry', 'imageRegistry', 'defaultRegistry'],
  /** With a `name` beside it, this is the part in front of the name. */
  repository: ['repository', 'repo', 'imageRepository'],
  name: ['image', 'name', 'imageName'],
  tag: ['tag', 'imageTag', 'version'],
  digest: ['digest', 'sha', 'imageDigest', 'imageSha'],
};

/** These mean a part of an image only in a map whose own key says so, or beside the key `image`. */
export const VAGUE_KEYS = ['name', 'version'];

/** After a key such as `proxyImage`, these endings make the keys of its other parts: `proxyImageTag`, `proxyTag`. */
export const ENDINGS = {
  name: /[_-]?(repository|repo|name)$/i,
  tag: ['Tag', '_tag', '-tag', '_TAG', 'Version', '_version'],
  digest: ['Digest', '_digest', 'Sha'],
};

/** Where values keep a registry, or a tag, for all their images. */
export const GLOBAL_REGISTRIES = [['image', 'registry'], ['imageRegistry'], ['registry'], ['hub']];
export const GLOBAL_TAGS = [['image', 'tag'], ['imageTag'], ['tag']];

/** The keys of strings that hold Helm values. */
export const VALUES_STRINGS = ['values', 'valuesContent'];

export const isImageKey = (key: string | undefined): boolean => /image/i.test(key ?? '');
