/**
 * The one value of this name in the process. The umbrella package carries its own copy of core, and a third party's
 * layer may bring another, so state that all layers must agree on cannot live in a module variable.
 * When the shape of a value changes, its name gets a new number, as does a registered symbol's.
 * In a package of your own, start `name` with the package's name.
 */
export function shared<T>(name: string, create: () => T): T {
  const slots = globalThis as Record<symbol, T | undefined>
  return (slots[Symbol.for(`undici-layers.${name}`)] ??= create())
}

/**
 * Makes `instanceof type` true for the instances of every copy of the class. Its subclasses would answer the same.
 * In a package of your own, start `name` with the package's name.
 */
export function shareClass(type: { prototype: object }, name: string): void {
  const brand = Symbol.for(`undici-layers.class.${name}`)
  Object.defineProperty(type.prototype, brand, { value: true })
  Object.defineProperty(type, Symbol.hasInstance, {
    value: (value: Record<symbol, unknown> | null | undefined) => value?.[brand] === true,
  })
}
