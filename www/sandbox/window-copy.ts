/** Packages from before webpack put these libraries on `window`, and then use the bare names. */
const LIBRARIES = ["$", "jQuery", "_", "d3", "Globalize"];

/** What a visual's script gets as `window` and `self`: a copy, with methods bound to the real one. */
export function copyWindow(real: Window): Record<string, unknown> {
  const original = real as unknown as Record<string, unknown>;
  const copy = Object.create(real) as Record<string, unknown>;
  const names = new Set([...Object.getOwnPropertyNames(real), ...LIBRARIES]);
  for (const name in original) names.add(name);
  const define = (name: string, value: unknown) =>
    Object.defineProperty(copy, name, {
      value,
      writable: true,
      configurable: true,
      enumerable: true,
    });
  for (const name of names) {
    const isShared = name.startsWith("on") || LIBRARIES.includes(name);
    Object.defineProperty(copy, name, {
      configurable: true,
      enumerable: Object.getOwnPropertyDescriptor(real, name)?.enumerable ?? true,
      // Read on demand: storage throws in a sandbox, and the frame's size changes.
      get() {
        const value = original[name];
        // Microsoft gives `window.window` as the way to the real one.
        if (value === real && name !== "window") return copy;
        if (typeof value !== "function" || isShared || !/^[a-z]/.test(name)) return value;
        return define(name, value.bind(real))[name];
      },
      set(value: unknown) {
        if (isShared) original[name] = value;
        else define(name, value);
      },
    });
  }
  return copy;
}

/** The script's `globalThis`. It sees what was set on the copy, and what is set on it is a global too. */
export function globalOver(real: Window, copy: Record<string, unknown>): object {
  return new Proxy(copy, {
    get: (_, name): unknown => Reflect.get(copy, name),
    set: (_, name, value) => Reflect.set(real, name, value) && Reflect.set(copy, name, value),
    defineProperty: (_, name, descriptor) =>
      Reflect.defineProperty(real, name, descriptor) &&
      Reflect.defineProperty(copy, name, descriptor),
  });
}
