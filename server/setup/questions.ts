import { createInterface } from 'node:readline';
import { z } from 'zod';
import { UsageError } from '../usage-error';

/** Questions at the terminal. The answers may also be piped in, one on each line. */
export class Questions {
  private readonly terminal = createInterface({ input: process.stdin, output: process.stdout });
  private readonly lines = this.terminal[Symbol.asyncIterator]();

  /** Asks until `schema` takes the answer. An empty one is `usual`. */
  async ask<T>(question: string, schema: z.ZodType<T>, usual?: string | number): Promise<T> {
    for (;;) {
      this.terminal.setPrompt(`${question}${usual === undefined ? '' : ` [${usual}]`} `);
      if (process.stdin.isTTY) this.terminal.prompt();
      else process.stdout.write(this.terminal.getPrompt());
      const line = await this.lines.next();
      if (line.done) throw new UsageError('\nThe answers ended early. Nothing was written.');
      if (!process.stdin.isTTY) console.log(line.value);
      const result = schema.safeParse(line.value.trim() || String(usual ?? ''));
      if (result.success) return result.data;
      console.log(`  ${result.error.issues[0]?.message}`);
    }
  }

  number<T>(question: string, schema: z.ZodType<T>, usual?: number): Promise<T> {
    return this.ask(question, z.preprocess(asNumber, schema), usual);
  }

  /** Numbers or single capitals, with anything or nothing between them. */
  list<T>(question: string, schema: z.ZodType<T>, usual: string): Promise<T> {
    const items = (text: unknown): string[] =>
      String(text)
        .toUpperCase()
        .match(/\d+|[^\s,;]/g) ?? [];
    return this.ask(
      question,
      z.preprocess((text) => items(text).map(asNumber), schema),
      usual,
    );
  }

  /** By its number in the list, or by its key. */
  choose<Key extends string>(question: string, choices: Record<Key, string>, usual?: NoInfer<Key>): Promise<Key> {
    const keys = Object.keys(choices) as Key[];
    keys.forEach((key, n) => console.log(`  ${n + 1}. ${choices[key]}`));
    const chosen = z.preprocess(
      (text) => keys[Number(text) - 1] ?? String(text).toLowerCase(),
      z.literal(keys, `Type a number from 1 to ${keys.length}.`),
    );
    return this.ask(question, chosen, usual ? keys.indexOf(usual) + 1 : 1);
  }

  confirm(question: string): Promise<boolean> {
    return this.ask(`${question} (y/n)`, z.stringbool({ error: 'Type y or n.' }), 'n');
  }

  close(): void {
    this.terminal.close();
  }
}

function asNumber(text: unknown): unknown {
  return /^\d+$/.test(String(text)) ? Number(text) : text;
}
