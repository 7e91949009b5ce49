import { DesktopError } from '../../../core/base/errors';
import type { KeyringPort } from '../../../core/ports/keyring';
import { INTERFACE, NONE, SERVICE_PATH, SecretService } from './secret-service';

type Attributes = [string, string][];
/** A session, its parameters, the value and its media type. */
type Secret = [string, number[], number[], string];

const OURS: Attributes = [['application', 'pianola']];
/** Searches are sensitive to case, so an item has its name twice: as a `key` to find it by, and as it was written. */
const keyOf = (name: string): Attributes => [...OURS, ['key', name.toLowerCase()]];

async function search(service: SecretService, attributes: Attributes): Promise<{ all: string[]; locked: string[] }> {
  const [open, locked] = await service.call<[string[], string[]]>(
    SERVICE_PATH,
    'Service.SearchItems',
    'a{ss}',
    attributes,
  );
  return { all: [...open, ...locked], locked };
}

async function unlockedItems(service: SecretService, attributes: Attributes): Promise<string[]> {
  const { all, locked } = await search(service, attributes);
  await service.unlock(locked);
  return all;
}

async function deleteItems(service: SecretService, items: string[]): Promise<void> {
  for (const item of items) {
    const [prompt] = await service.call<[string]>(item, 'Item.Delete');
    await service.complete(prompt);
  }
}

/** The collection that new items go into, or NONE. The one called "session" does not count, as it ends at logout. */
async function defaultCollection(service: SecretService): Promise<string> {
  const [collection] = await service.call<[string]>(SERVICE_PATH, 'Service.ReadAlias', 's', 'default');
  return collection.endsWith('/collection/session') ? NONE : collection;
}

/** An account that has never stored a password has no collection. The keyring asks the user for one's password. */
async function createCollection(service: SecretService): Promise<string> {
  if (!service.mayPrompt)
    throw new DesktopError('The keyring has not been set up.', 'Set a secret in a terminal or in the app to do that.');
  const properties = [[`${INTERFACE}.Collection.Label`, { signature: 's', value: 'Default keyring' }]];
  const [collection, prompt] = await service.call<[string, string]>(
    SERVICE_PATH,
    'Service.CreateCollection',
    'a{sv}s',
    properties,
    'default',
  );
  return collection === NONE ? String(await service.complete(prompt)) : collection;
}

async function write(service: SecretService, name: string, value: string): Promise<void> {
  const existing = await defaultCollection(service);
  const collection = existing === NONE ? await createCollection(service) : existing;
  await service.unlock([collection]);
  const earlier = await unlockedItems(service, keyOf(name));
  const properties = [
    [`${INTERFACE}.Item.Label`, { signature: 's', value: `Pianola: ${name}` }],
    [`${INTERFACE}.Item.Attributes`, { signature: 'a{ss}', value: [...keyOf(name), ['name', name]] }],
  ];
  const secret: Secret = [await service.openSession(), [], [...Buffer.from(value)], 'text/plain'];
  const [created, prompt] = await service.call<[string, string]>(
    collection,
    'Collection.CreateItem',
    'a{sv}(oayays)b',
    properties,
    secret,
    true,
  );
  const item = created === NONE ? await service.complete(prompt) : created;
  // The keyring replaces only an item of the same spelling in the same collection.
  const outdated = earlier.filter((each) => each !== item);
  await deleteItems(service, outdated);
}

async function read(service: SecretService, names: readonly string[]): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  let session: string | undefined;
  for (const name of names) {
    const [item] = await unlockedItems(service, keyOf(name));
    if (item === undefined) continue;
    session ??= await service.openSession();
    const [[, , bytes]] = await service.call<[Secret]>(item, 'Item.GetSecret', 'o', session);
    values.set(name, Buffer.from(bytes).toString());
  }
  return values;
}

async function list(service: SecretService): Promise<string[]> {
  const names: string[] = [];
  for (const item of await unlockedItems(service, OURS)) {
    const attributes = new Map(await service.property<Attributes>(item, 'Item.Attributes'));
    const name = attributes.get('name') ?? attributes.get('key');
    if (name !== undefined) names.push(name);
  }
  return names;
}

export const keyring: KeyringPort = {
  status: () =>
    SecretService.use({}, async (service) => {
      const collection = await defaultCollection(service);
      const locked = collection !== NONE && (await service.property<boolean>(collection, 'Collection.Locked'));
      return { name: 'the Secret Service', locked };
    }),
  read: (names, access = {}) => SecretService.use(access, (service) => read(service, names)),
  list: (access = {}) => SecretService.use(access, list),
  write: (name, value, access = {}) => SecretService.use(access, (service) => write(service, name, value)),
  remove: (name, access = {}) =>
    SecretService.use(access, async (service) => {
      const items = await unlockedItems(service, keyOf(name));
      await deleteItems(service, items);
      return items.length > 0;
    }),
};
