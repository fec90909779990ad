import { SITE_FORMAT } from '../app/features';
import { readText } from '../site/read-text';

export function check({ config }: { config: string }): void {
  const { site, links } = SITE_FORMAT.parse(readText(config), config);
  const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;
  const panels = links.reduce((sum, link) => sum + link.panels.length, 0);
  console.log(`${config} is in order: ${site}, ${count(links.length, 'link')}, ${count(panels, 'panel')}.`);
}
