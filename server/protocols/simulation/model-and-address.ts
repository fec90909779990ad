import { UsageError } from '../../usage-error';

/** Reads a flag's value such as `cz10:111`. `example` is the address that a refusal suggests. */
export function modelAndAddress(
  flag: string,
  text: string,
  models: string[],
  example: number | undefined,
): { model: string; address: number | undefined } {
  const [, model = '', address] = /^([\w-]+)(?::([1-9]\d{0,2}))?$/.exec(text.toLowerCase()) ?? [];
  if (models.includes(model)) return { model, address: address === undefined ? undefined : Number(address) };
  const hint = example ? `, with an address from 1 to 999 if you like: ${models[0]}:${example}` : '';
  throw new UsageError(`${flag} ${text} will not do. Write one of ${models.join(', ')}${hint}.`);
}
