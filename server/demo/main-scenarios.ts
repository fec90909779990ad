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
      title: 'Fire in the kitchen',
      description: 'A detector in zone 24 sees smoke, and alarms again after each reset until the smoke is cleared.',
      start: 'Start fire',
      stop: 'Clear smoke',
      apply: (running) => panel.setSmoke('W.03.02', running),
    },
    {
      id: 'second-fire',
      title: 'Fire in the paint shop',
      description: 'Zone 12 alarms too, and one acknowledge or reset covers both zones.',
      start: 'Ignite paint shop',
      stop: 'Air paint shop',
      apply: (running) => panel.setSmoke('W.02.09', running),
    },
    {
      id: 'call-point',
      title: 'Manual call point',
      description: 'The call point at the main entrance gives a general alarm at once and calls the fire brigade.',
      start: 'Break glass',
      stop: 'Replace glass',
      apply: (running) => panel.setCallPoint('W.05.01', running),
    },
    {
      id: 'fault',
      title: 'Faulty detector',
      description: 'A detector in the raw material store fails, and its zone and the fire section report it too.',
      start: 'Damage detector',
      stop: 'Repair detector',
      apply: (running) => panel.setFault('W.01.05', running),
    },
    {
      id: 'drift',
      title: 'Dusty detector',
      description: 'A detector in the cutting shop reports that it needs service.',
      start: 'Raise dust',
      stop: 'Clean detector',
      apply: (running) => panel.setDrift('W.01.09', running),
    },
    {
      id: 'walk',
      title: 'A walk through the canteen',
      description: 'Two of its three detectors get test gas. Start a walk test there first, or they give a real alarm.',
      start: 'Spray detectors',
      stop: 'Put spray away',
      apply: (running) => {
        if (!running) return nextSpray.cancel();
        spray('W.03.05');
        nextSpray.start(NEXT_SPRAY_MS, () => spray('W.03.06'));
      },
    },
    {
      id: 'mains',
      title: 'Mains failure',
      description: 'The panel runs on its batteries until the mains is back.',
      start: 'Cut mains',
      stop: 'Restore mains',
      apply: (running) => panel.setMainsFailure(running),
    },
    {
      id: 'gas',
      title: 'Gas in the boiler room',
      description: 'A pre-alarm comes first, and the gas alarm some seconds later.',
      start: 'Leak gas',
      stop: 'Seal leak',
      apply: (running) => {
        panel.setGasLevel('G.D1', running ? 'pre-alarm' : 'none');
        if (running) gasRises.start(SECOND_STAGE_MS, () => panel.setGasLevel('G.D1', 'alarm'));
        else gasRises.cancel();
      },
    },
    {
      id: 'extinguishing',
      title: 'Extinguishing in the server room',
      description: 'A pre-alarm comes first, and the release some seconds later.',
      start: 'Overheat server',
      stop: 'Cool server',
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
      title: 'Broken cable',
      description: 'The station loses the panel, and learns what it missed once the cable is mended.',
      start: 'Cut cable',
      stop: 'Mend cable',
      apply: (running) => void (cable.cut = running),
    },
  ];
}
