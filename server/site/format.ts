// Reads a site file, and says by line and key what is wrong with it.

import { LineCounter, parseDocument, type YAMLError } from 'yaml';
import { z } from 'zod';
import { UsageError } from '../usage-error';
import { explain, mends, type Finding } from './findings';
import { flawsOf } from './flaws';
import { readText } from './read-text';
import { siteSchemaWith, type Site, type SiteSection } from './schema';

const FINDINGS_SHOWN = 50;

const SYNTAX_MENDS: Partial<Record<YAMLError['code'], string>> = {
  DUPLICATE_KEY: 'This key is there twice. Remove one.',
  TAB_AS_INDENT: 'Indent with spaces, not tabs.',
  BLOCK_AS_IMPLICIT_KEY: "Line the key up with its neighbours, and put a text that holds ': ' in quotes.",
  MULTIPLE_DOCS: "Remove the '---' that starts a second document.",
};

/** A site file that can run. */
export interface ReadSite {
  text: string;
  site: Site;
  flaws: Problem[];
}

interface Problem {
  message: string;
  /** The message after its file, line and key. */
  line: string;
}

export class SiteFormat {
  readonly schema: ReturnType<typeof siteSchemaWith>;

  constructor(sections: SiteSection[]) {
    this.schema = siteSchemaWith(sections);
  }

  /** For a command that works with any file that a station would start on. */
  load(file: string): Site {
    const { site, flaws } = this.read(readText(file), file);
    for (const { line } of flaws) console.error(line);
    return site;
  }

  /** As `check` judges: throws a UsageError for a flaw too. */
  parse(text: string, file: string): Site {
    const { site, flaws } = this.read(text, file);
    if (flaws.length > 0) throw usageErrorOf(flaws);
    return site;
  }

  /** Throws a UsageError that lists, by line and key, what keeps the file from running. */
  read(text: string, file: string): ReadSite {
    const lineCounter = new LineCounter();
    const placed = (findings: Finding[]): Problem[] =>
      findings
        .sort((a, b) => a.offset - b.offset)
        .map(({ offset, key, message }) => ({
          message,
          line: `${file}, line ${lineCounter.linePos(offset).line || 1}${key && `, ${key}`}: ${message}`,
        }));
    const refuse = (findings: Finding[]): never => {
      throw usageErrorOf(placed(findings));
    };

    const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: 'error' });
    // What follows the first error of syntax is mostly its echo.
    const [error] = document.errors;
    if (error) {
      const message = SYNTAX_MENDS[error.code] ?? `${error.message}. Check the indentation, quotes and brackets here.`;
      const [offset] = error.pos;
      return refuse([{ offset, key: /^[\w.]+(?="?:)/.exec(text.slice(offset, offset + 60))?.[0] ?? '', message }]);
    }
    let content: unknown;
    try {
      content = document.toJS();
    } catch (problem) {
      throw new UsageError(`${file}: ${(problem as Error).message}. Check each *alias, or put the text in quotes.`);
    }
    const result = this.schema.safeParse(content, { error: mends });
    const keys = Object.keys(this.schema.shape);
    if (!result.success) return refuse(result.error.issues.flatMap((issue) => explain(issue, document, keys)));
    const flaws = flawsOf(result.data).flatMap((flaw) => explain({ code: 'custom', ...flaw }, document, keys));
    return { text, site: result.data, flaws: placed(flaws) };
  }

  /** For editors. It has the keys and the ranges; `parse` also knows what may not go together. */
  jsonSchema(): object {
    const schema = z.toJSONSchema(this.schema, {
      io: 'input',
      target: 'draft-7',
      override({ jsonSchema }) {
        // What is prepared before it is checked also takes these types.
        const { alsoTypes, ...rest } = jsonSchema;
        if (!alsoTypes) return;
        for (const key of Object.keys(jsonSchema)) Reflect.deleteProperty(jsonSchema, key);
        jsonSchema.anyOf = [rest, ...(alsoTypes as ('string' | 'number')[]).map((type) => ({ type }))];
      },
    });
    return { title: 'Watchroom site file', ...schema };
  }
}

export function usageErrorOf(problems: Problem[]): UsageError {
  const distinct = [...new Set(problems.map(({ line }) => line))];
  const more = distinct.length > FINDINGS_SHOWN ? [`… and ${distinct.length - FINDINGS_SHOWN} more.`] : [];
  return new UsageError([...distinct.slice(0, FINDINGS_SHOWN), ...more].join('\n'));
}
