import { UsageError } from '../usage-error';
import { probeLink } from '../setup/probe';
import { SITE_FORMAT } from '../app/features';

export interface ProbeOptions {
  config: string;
  link?: string;
  seconds: number;
}

export async function probe({ config, link: id, seconds }: ProbeOptions): Promise<void> {
  const { timeZone, links } = SITE_FORMAT.load(config);
  const chosen = links.filter((link) => id === undefined || link.id === id);
  if (chosen.length === 0) {
    throw new UsageError(`${config} has no link ${id}. Choose from: ${links.map((link) => link.id).join(', ')}.`);
  }
  console.log(`Trying each link, until it has brought nothing new for ${seconds} s. No operating command is sent.`);
  const results = await Promise.all(
    chosen.map(async (link) => {
      const { isInOrder, lines } = await probeLink(link, timeZone, seconds * 1000);
      console.log([`\nLink ${link.id}: ${isInOrder ? 'in order' : 'NOT in order'}`, ...lines].join('\n  '));
      return isInOrder;
    }),
  );
  process.exitCode = results.every(Boolean) ? 0 : 1;
}
