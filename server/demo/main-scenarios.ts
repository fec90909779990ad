import type { SimulatedCz10 } from '../protocols/dms7000/simulator/cz10';
import type { Timers } from '../protocols/dms7000/simulator/timers';
import type { Cable } from '../protocols/iso1745/cable';
import type { Script } from './demo-link';

/** From a pre-alarm to its alarm. */
const SECOND_STAGE_MS = 8000;
const NEXT_SPRAY_MS = 3000;

export function createScripts(panel: SimulatedCz10, cable: Cable, timers: Timers): Script[] {
  const gasRises = timers.create();
  const agentReleases = timers.create();
  const nextSpray = timers.create();
  const spray = (detector: string): void => [true, false].forEach((isThere) => panel.setSmoke(detector, isThere));
  return [
    {
      id: 'fire',
      apply: (running) => panel.setSmoke('W.03.02', running),
    },
    {
      id: 'second-fire',
      apply: (running) => panel.setSmoke('W.02.09', running),
    },
    {
      id: 'call-point',
      apply: (running) => panel.setCallPoint('W.05.01', running),
    },
    {
      id: 'fault',
      apply: (running) => panel.setFault('W.01.05', running),
    },
    {
      id: 'drift',
      apply: (running) => panel.setDrift('W.01.09', running),
    },
    {
      id: 'walk',
      apply: (running) => {
        if (!running) return nextSpray.cancel();
        spray('W.03.05');
        nextSpray.start(NEXT_SPRAY_MS, () => spray('W.03.06'));
      },
    },
    {
      id: 'mains',
      apply: (running) => panel.setMainsFailure(running),
    },
    {
      id: 'gas',
      apply: (running) => {
        panel.setGasLevel('G.D1', running ? 'pre-alarm' : 'none');
        if (running) gasRises.start(SECOND_STAGE_MS, () => panel.setGasLevel('G.D1', 'alarm'));
        else gasRises.cancel();
      },
    },
    {
      id: 'extinguishing',
      apply: (running) => {
        panel.setStage('L.B1', 'pre-alarm', running);
        if (running) {
          agentReleases.start(SECOND_STAGE_MS, () => panel.setStage('L.B1', 'alarm', true));
        } else {
          agentReleases.cancel();
          panel.setStage('L.B1', 'alarm', false);
        }
      },
    },
    {
      id: 'cable',
      apply: (running) => void (cable.cut = running),
    },
  ];
}
