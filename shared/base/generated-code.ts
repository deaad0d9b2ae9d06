let mayGenerateCode = true;

/** For a page whose content security policy forbids it. Decoding is then slower, and no different. */
export function forbidCodeGeneration(): void {
  mayGenerateCode = false;
}

/**
 * Makes a function of source text that was put together from our own definitions, never from data.
 * It must do what `plain` does, which stands in where that is forbidden. The text sees `plain` and
 * each of `helpers` by its name.
 */
export function compile<Compiled extends (...parameters: never[]) => unknown>(
  plain: Compiled,
  functionSource: string,
  helpers: Readonly<Record<string, unknown>> = {},
): Compiled {
  if (!mayGenerateCode) return plain;
  const source = `const { ${Object.keys(helpers).join()} } = helpers; return ${functionSource};`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
  const make = new Function('plain', 'helpers', source);
  const compiled: unknown = Reflect.apply(make, undefined, [plain, helpers]);
  const isCompiled = (value: unknown): value is Compiled => typeof value === 'function';
  return isCompiled(compiled) ? compiled : plain;
}
