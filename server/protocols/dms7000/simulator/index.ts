import { Keyboard } from '../../simulation/keyboard';
import { modelAndAddress } from '../../simulation/model-and-address';
import { openPort } from '../../simulation/port';
import type { Simulator } from '../../simulation/simulator';
import { SERIAL_FORMAT, USUAL_ADDRESS, USUAL_SECTORS, usualModel, type Dms7000Link } from '../settings';
import { cerberusControls } from './keyboard/controls';
import { simulateLink } from './network';
import type { Cz10Settings } from './settings';

type Flags = { unit?: string[] } & Partial<Pick<Cz10Settings, 'reporting' | 'virtualAddresses'>>;

export const simulator: Simulator<Dms7000Link, Flags> = {
  sample({ protocol, address }, { unit = [usualModel(protocol)] }) {
    const panels = unit.map((text, index) => {
      const usual = USUAL_ADDRESS.firstUnit + index;
      const { model, address = usual } = modelAndAddress('--unit', text, Object.keys(USUAL_SECTORS), usual);
      return { id: `${model}-${address}`, model, address };
    });
    // `tcp` is named so that the printed site file has it above `address`.
    return { id: 'loop', protocol, serial: { path: '-' }, tcp: undefined, address, panels };
  },

  async start(link, flags, terminal) {
    const { reporting = 'both', virtualAddresses = true } = flags;
    const network = simulateLink(
      link,
      (bytes) => port.write(bytes),
      () => ({ reporting, virtualAddresses }),
    );
    const port = await openPort(flags, link, SERIAL_FORMAT, (bytes) => network.gateway.receive(bytes), terminal);
    network.gateway.start();
    return {
      ...port,
      title: `${link.protocol.toUpperCase()} ${link.address}`,
      panels: link.panels.map(
        ({ id, model, address, sectors }) => `${id}: ${model.toUpperCase()} ${address}, sectors ${sectors.join(' ')}`,
      ),
      keyboard: new Keyboard(
        cerberusControls(network, (text) => terminal.print(text)),
        terminal,
      ),
      async stop() {
        network.stop();
        await port.close();
      },
    };
  },
};
