// What can be typed at a simulated CDSF link.

import type { Category } from '@/lib/model/category';
import { UsageError } from '../../../usage-error';
import type { Controls, TypedCommand } from '../../simulation/keyboard';
import type { SimulatedCluster } from './cluster';
import type { SimulatedSubsystem } from './subsystem';

type Command = TypedCommand<SimulatedSubsystem>;

/** Nearly all that 9600 baud carries. */
const FLOOD_EVERY_MS = 20;

export function controlsOf(cluster: SimulatedCluster): Controls<SimulatedSubsystem> {
  return {
    panels: cluster.subsystems.map((panel) => ({ panel, names: [panel.settings.id, String(panel.settings.cluster)] })),
    commands: { Points: pointCommands(cluster), Trouble: troubleCommands(cluster) },
    status: (chosen) => [
      ...(cluster.isCut ? ['The line is silent.'] : []),
      ...(cluster.isFailed ? ['The whole cluster is offline.'] : []),
      ...cluster.subsystems.map(
        (each) => `${each === chosen ? '>' : ' '} ${each.settings.id}: ${each.describe().join(', ') || 'normal'}`,
      ),
    ],
  };
}

function pointCommands(cluster: SimulatedCluster): Command[] {
  return [
    causeOf('alarm'),
    causeOf('prealarm'),
    causeOf('fault'),
    {
      usage: 'value POINT VALUE [FLAG]',
      help: 'any digital value, 0 to 15, with a treatment flag, 0 to 4',
      run({ panel, words: [point, value, flag] }) {
        const ownFlag = flag === undefined ? undefined : whole(flag, 0, 4, 'flag');
        panel.setCause(pointNumber(point), whole(value, 0, 15, 'value'), ownFlag);
      },
    },
    {
      usage: 'reading POINT NUMBER',
      help: 'an analog value; NaN for none',
      run({ panel, words: [point, number] }) {
        if (Number.isNaN(Number(number)) && number !== 'NaN') throw new UsageError('Write a number, such as 21.5.');
        panel.setReading(pointNumber(point), Number(number));
      },
    },
    {
      usage: 'flood [POINT]',
      help: `${1000 / FLOOD_EVERY_MS} readings a second`,
      lasts: true,
      run(typed) {
        if (!typed.present) return cluster.stopFlood();
        const { panel, words } = typed;
        const point = pointNumber(words[0]);
        let count = 0;
        cluster.startFlood(FLOOD_EVERY_MS, () => panel.setReading(point, (++count % 1000) / 10));
      },
    },
  ];
}

function troubleCommands(cluster: SimulatedCluster): Command[] {
  return [
    {
      usage: 'offline',
      help: 'the gateway loses this subsystem',
      lasts: true,
      run: ({ panel, present }) => panel.setConnected(!present),
    },
    {
      usage: 'cluster-offline',
      help: 'the gateway loses all subsystems',
      lasts: true,
      run: ({ present }) => cluster.setFailed(present),
    },
    {
      usage: 'silence',
      help: 'nothing passes either way, and nobody is told',
      lasts: true,
      run: ({ present }) => void (cluster.isCut = present),
    },
    {
      usage: 'slip [BYTES]',
      help: 'the next message loses its first bytes, 1 to 15',
      run: ({ words }) => void (cluster.bytesToLose = whole(words[0] ?? '1', 1, 15, 'number of bytes')),
    },
    {
      usage: 'raw HEX',
      help: 'send these bytes as they are',
      run({ words: [hex = ''] }) {
        if (!/^([\da-f]{2})+$/i.test(hex)) throw new UsageError('Write pairs of hexadecimal digits, without spaces.');
        cluster.transmit(Buffer.from(hex, 'hex'));
      },
    },
  ];
}

function causeOf(category: Category): Command {
  return {
    usage: `${category} POINT`,
    help: `the point's first value that the site file calls ${category}`,
    lasts: true,
    run({ panel, words, present }) {
      const point = panel.point(pointNumber(words[0]));
      const value = point.valueFor(category);
      if (value === undefined) {
        throw new UsageError(`The site file gives point ${point.number} no ${category}. Use: value POINT VALUE`);
      }
      panel.setCause(point.number, present ? value : point.normal);
    },
  };
}

function pointNumber(word: string | undefined): number {
  return whole(word, 3, 0xffff, 'point');
}

function whole(word: string | undefined, min: number, max: number, what: string): number {
  const number = /^\d+$/.test(word ?? '') ? Number(word) : NaN;
  if (number >= min && number <= max) return number;
  throw new UsageError(`Write a ${what} from ${min} to ${max}.`);
}
