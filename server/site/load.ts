import { readFileSync, statSync } from 'node:fs';
import { LineCounter, parseDocument, type YAMLError } from 'yaml';
import { Mistake } from '../mistake';
import { explain, mends, type Finding } from './findings';
import { flawsOf } from './flaws';
import { siteSchema, type Site } from './schema';

const SIZE_LIMIT_MB = 5;
const FINDINGS_SHOWN = 50;

const SYNTAX_MENDS: Partial<Record<YAMLError['code'], string>> = {
  DUPLICATE_KEY: 'This key is there twice. Remove one.',
  TAB_AS_INDENT: 'Indent with spaces, not tabs.',
  BLOCK_AS_IMPLICIT_KEY: "Line the key up with its neighbours, and put a text that holds ': ' in quotes.",
  MULTIPLE_DOCS: "Remove the '---' that starts a second document.",
};

/** A site file that can run. */
export interface Reading {
  text: string;
  site: Site;
  flaws: Problem[];
}

interface Problem {
  message: string;
  /** The message after its file, line and key. */
  line: string;
}

/** For a command that works with any file that a station would start on. */
export function loadSite(file: string): Site {
  const { site, flaws } = readSite(readText(file), file);
  for (const { line } of flaws) console.error(line);
  return site;
}

/** As `check` judges: throws a Mistake for a flaw too. */
export function parseSite(text: string, file: string): Site {
  const { site, flaws } = readSite(text, file);
  if (flaws.length > 0) throw mistakeOf(flaws);
  return site;
}

/** Throws a Mistake that lists, by line and key, what keeps the file from running. */
export function readSite(text: string, file: string): Reading {
  const lineCounter = new LineCounter();
  const placed = (findings: Finding[]): Problem[] =>
    findings
      .sort((a, b) => a.offset - b.offset)
      .map(({ offset, key, message }) => ({
        message,
        line: `${file}, line ${lineCounter.linePos(offset).line || 1}${key && `, ${key}`}: ${message}`,
      }));
  const refuse = (findings: Finding[]): never => {
    throw mistakeOf(placed(findings));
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
    throw new Mistake(`${file}: ${(problem as Error).message}. Check each *alias, or put the text in quotes.`);
  }
  const result = siteSchema.safeParse(content, { error: mends });
  if (!result.success) return refuse(result.error.issues.flatMap((issue) => explain(issue, document)));
  const flaws = flawsOf(result.data).flatMap((flaw) => explain({ code: 'custom', ...flaw }, document));
  return { text, site: result.data, flaws: placed(flaws) };
}

export function mistakeOf(problems: Problem[]): Mistake {
  const distinct = [...new Set(problems.map(({ line }) => line))];
  const more = distinct.length > FINDINGS_SHOWN ? [`… and ${distinct.length - FINDINGS_SHOWN} more.`] : [];
  return new Mistake([...distinct.slice(0, FINDINGS_SHOWN), ...more].join('\n'));
}

export function readText(file: string): string {
  let bytes: Buffer;
  try {
    if (statSync(file).size > SIZE_LIMIT_MB * 2 ** 20) throw new Error(`it is larger than ${SIZE_LIMIT_MB} MB`);
    bytes = readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reasons: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };
    throw new Mistake(`Cannot read the site file ${file}: ${reasons[code ?? ''] ?? message}.`);
  }
  // Notepad and PowerShell write UTF-16 with a byte order mark.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r(?!\n)/g, '\n');
  const unreadable = text.search(/[\uFFFD\0]/);
  if (unreadable < 0) return text;
  const line = text.slice(0, unreadable).split('\n').length;
  throw new Mistake(`${file}, line ${line}: This is not UTF-8 text. Save the file as UTF-8.`);
}
