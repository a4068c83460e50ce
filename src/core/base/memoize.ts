/** Keeps the latest result for as long as the arguments stay the same objects. */
export function memoizeLast<Args extends unknown[], Result>(
  compute: (...args: Args) => Result
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last || last.args.some((arg, i) => arg !== args[i]))
      last = { args, result: compute(...args) };
    return last.result;
  };
}

/** Keeps one result for each object, for as long as that object lives. */
export function memoizeByObject<Key extends object, Result>(
  compute: (key: Key) => Result
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return key => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}
