/** A user's `auth-provider`. Each is loaded alone: client-node's `KubeConfig` would bring its whole generated API. */
import type { Authenticator } from '@kubernetes/client-node/dist/auth.js';
import { fileError } from '../../files/file-error.js';
import { KyeditError } from '../../support/errors.js';
import type { Login, LoginContext } from './credentials.js';
import { requirePermission } from './plugin-policy.js';
import type { AuthProviderEntry } from './settings.js';

const ASK_AGAIN_MS = 60_000;

async function authenticatorFor({ name, config }: AuthProviderEntry): Promise<Authenticator | undefined> {
  if (name === 'azure') return new (await import('@kubernetes/client-node/dist/azure_auth.js')).AzureAuth();
  if (name === 'gcp') return new (await import('@kubernetes/client-node/dist/gcp_auth.js')).GoogleCloudPlatformAuth();
  if (config?.tokenFile) return new (await import('@kubernetes/client-node/dist/file_auth.js')).FileAuth();
  return undefined;
}

export async function providerLogin(authProvider: AuthProviderEntry, context: LoginContext): Promise<Login> {
  const config = (authProvider.config ??= {});
  if (authProvider.name === 'oidc') return (await import('./oidc.js')).oidcLogin(config, context);
  const authenticator = await authenticatorFor(authProvider);
  if (!authenticator) {
    context.report(
      'credentials',
      `the user's auth-provider ${authProvider.name} is unknown, so it gives no credentials`,
    );
    return { expires: Infinity };
  }
  if (config['cmd-path']) requirePermission(config['cmd-path'], context.report);
  const headers: { Authorization?: string } = {};
  try {
    await authenticator.applyAuthentication({ name: 'user', authProvider }, { headers });
  } catch (error) {
    const { path } = error as NodeJS.ErrnoException;
    if (path) throw fileError(error, 'read', path);
    // The provider's error message can hold a token.
    throw new KyeditError('CLUSTER', "the user's auth-provider failed; log in again");
  }
  return { token: headers.Authorization?.replace(/^Bearer /, '').trim(), expires: Date.now() + ASK_AGAIN_MS };
}
