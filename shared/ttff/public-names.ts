// Files spell names in snake case and give times in seconds: `ttffMs` is `ttff_s` there.

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function snakeCase(name: string): string {
  return name
    .replace('DbHz', 'Dbhz')
    .replace(/([a-z])([23]d)/, '$1_$2')
    .replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function camelCase(name: string): string {
  return name
    .replace(/[_-]([a-z\d])/g, (_, letter: string) => letter.toUpperCase())
    .replace('Dbhz', 'DbHz');
}

type Rename = (name: string, value: unknown) => [name: string, value: unknown];

function renameWithin(value: unknown, rename: Rename): unknown {
  if (Array.isArray(value)) return value.map((item) => renameWithin(item, rename));
  return isJsonObject(value) ? renamed(value, rename) : value;
}

export function renamed(record: object, rename: Rename): JsonObject {
  return Object.fromEntries(
    Object.entries(record).map(([name, value]) => rename(name, renameWithin(value, rename))),
  );
}

export function toPublicNames(record: object): JsonObject {
  return renamed(record, (name, value) =>
    name.endsWith('Ms')
      ? [`${snakeCase(name.slice(0, -2))}_s`, typeof value === 'number' ? value / 1000 : value]
      : [snakeCase(name), value],
  );
}

/** For records whose durations are all in milliseconds, as a trial's are. */
export function fromPublicNames(record: JsonObject): JsonObject {
  return renamed(record, (name, value) =>
    name.endsWith('_s')
      ? [
          `${camelCase(name.slice(0, -2))}Ms`,
          typeof value === 'number' ? Math.round(value * 1000) : value,
        ]
      : [camelCase(name), value],
  );
}

/** For records whose durations are in seconds already, as a plan's are. */
export function toCamelNames(record: JsonObject): JsonObject {
  return renamed(record, (name, value) => [camelCase(name), value]);
}
