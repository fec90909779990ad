// Typed commands that make a unit, the gateway or the line misbehave.

import { UsageError } from '../../../../usage-error';
import type { GatewayFault } from '../gateway';
import { checkSector, type Typed, type TypedCommand } from './command';

const COUNT_LIMIT = 1000;

export const NETWORK_TROUBLE: TypedCommand[] = [
  {
    usage: 'offline',
    help: 'the panel leaves the network',
    lasts: true,
    run: ({ gateway, panel, present }) => gateway.setUnitOnline(panel.unit.address, !present),
  },
  { usage: 'restart', help: 'the panel restarts, and is silent for 60 s', run: ({ panel }) => panel.unit.restart() },
  {
    usage: 'silent SECTOR',
    help: 'a sector answers no poll',
    lasts: true,
    run({ panel, words: [word = ''], present }) {
      const sector = word.toUpperCase();
      checkSector(panel, sector);
      if (present) panel.unit.silentSectors.add(sector);
      else panel.unit.silentSectors.delete(sector);
    },
  },
  ...(['start', 'end'] as const).map((part): TypedCommand => ({
    usage: `no-${part}`,
    help: `the panel's next polling frame loses the half with its ${part}`,
    run: ({ panel }) => void (panel.unit.nextFrameLacks = part),
  })),
  gatewayFault('offline', 'the gateway loses its whole network'),
  gatewayFault('network-fault', "one of the gateway's two loop lines is down"),
  gatewayFault('power-fault', "fault of the gateway's power supply"),
  {
    usage: 'overflow',
    help: 'the buffer overflows; "fire W.A1.24; overflow" loses that alarm\'s telegram',
    run: ({ gateway }) => gateway.overflow(),
  },
  {
    usage: 'send TELEGRAM',
    help: 'the gateway sends these 13 characters, whatever they mean',
    run({ gateway, words: [text = ''] }) {
      if (!/^[!-~]{13}$/.test(text)) throw new UsageError('Write 13 characters, such as W111A124M8501.');
      gateway.send(text);
    },
  },
];

export const LINE_TROUBLE: TypedCommand[] = [
  {
    usage: 'cut',
    help: 'the line is silent both ways',
    lasts: true,
    run: ({ gateway, present }) => void (gateway.cable.cut = present),
  },
  {
    usage: 'damage [N]',
    help: "a bit flips in the gateway's next N telegram blocks",
    run: (typed) => void (typed.gateway.cable.blocksToDamage = countOf(typed)),
  },
  {
    usage: 'lose-ack [N]',
    help: "the station's next N ACKs are lost",
    run: (typed) => void (typed.gateway.cable.acksToLose = countOf(typed)),
  },
  {
    usage: 'nak [N]',
    help: "the gateway refuses the station's next N telegram blocks",
    run: (typed) => void (typed.gateway.link.blocksToRefuse = countOf(typed)),
  },
  {
    usage: 'deny [N]',
    help: "the gateway denies the station's next N requests to send",
    run: (typed) => void (typed.gateway.link.enquiriesToDeny = countOf(typed)),
  },
  {
    usage: 'restart-link',
    help: 'the gateway clears its buffers and starts the link anew',
    run({ gateway }) {
      gateway.stop();
      gateway.start();
    },
  },
];

function gatewayFault(fault: GatewayFault, help: string): TypedCommand {
  return {
    usage: `gateway-${fault}`,
    help,
    lasts: true,
    run: ({ gateway, present }) => gateway.setFault(fault, present),
  };
}

function countOf({ words: [word = '1'] }: Typed): number {
  if (/^\d+$/.test(word) && Number(word) <= COUNT_LIMIT) return Number(word);
  throw new UsageError(`Write a number from 0 to ${COUNT_LIMIT}.`);
}
