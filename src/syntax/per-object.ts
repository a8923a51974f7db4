/** Makes a function of an object compute its result once. A tree element outlives the edits that do not touch it. */
export function perObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>()
  return (key) => {
    let value = results.get(key)
    if (value === undefined) {
      value = compute(key)
      results.set(key, value)
    }
    return value
  }
}
