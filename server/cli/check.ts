import { parseSite, readText } from '../site/load';

export function check({ config }: { config: string }): void {
  const { site, links } = parseSite(readText(config), config);
  const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;
  const panels = links.reduce((sum, link) => sum + link.panels.length, 0);
  console.log(`${config} is in order: ${site}, ${count(links.length, 'link')}, ${count(panels, 'panel')}.`);
}
