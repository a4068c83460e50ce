import update, { type Spec } from 'immutability-helper';

function hasCommand(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.entries(value).some(
      ([key, inner]) => /^\$[a-z]/.test(key) || (!Array.isArray(inner) && hasCommand(inner))
    )
  );
}

/**
 * Applies a site's `modesConfiguration` entry. Some of OHIF's modes take plain values there, and
 * others take commands such as `{ $set: value }`, so both are taken.
 */
export function configure<Mode extends object>(mode: Mode, configuration: object = {}): Mode {
  const commands = Object.entries(configuration).map(([key, value]) => [
    key,
    key.startsWith('$') || hasCommand(value) ? value : { $set: value },
  ]);
  return commands.reduce(
    (changed, [key, command]) => update(changed, { [key]: command } as Spec<Mode>),
    mode
  );
}
