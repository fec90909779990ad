// How a simulated CZ10 is set up. Addresses are written as in the site file: W.A1.24, W.03.02, L.B1.

export interface ZoneLayout {
  /** In W.A1 or P.E2; on a CZ12, in any section. */
  address: string;
  /** `automatic` unless given. `monitoring` and `control` belong in P.E2. */
  kind?: 'automatic' | 'call-point' | 'monitoring' | 'control';
  /** A zone without elements is collective: its causes are set at its own address. */
  elements?: string[];
}

/** An E1 control contact is invisible. It shows only through what is wired to it (4.5.3). */
export interface ControlContactLayout {
  /** A device without one is never activated. */
  address?: string;
  signalContact?: string;
  device?: string;
  /** The zone of the device's line, which shares its transmission fault (4.5.5). */
  lineZone?: string;
}

export interface Cz10Layout {
  zones?: ZoneLayout[];
  extinguishingSections?: string[];
  gasSections?: string[];
  signalContacts?: string[];
  controlContacts?: ControlContactLayout[];
}

export type Organization = 'day' | 'night';

export interface Cz10Settings {
  /** Which telegrams a zone with elements sends (3.1). */
  reporting: 'zones' | 'elements' | 'both';
  /** Without them, ADF2 is 00 (4.8). */
  virtualAddresses: boolean;
  /** At the start. */
  organization: Organization;
  /** By day, the time to acknowledge an alarm. */
  v1Ms: number;
  /** By day, the time from the acknowledgement to the reset. */
  v2Ms: number;
  /** Whether a general alarm is passed to the fire brigade (4.8.7). */
  alarmTransmission: boolean;
  /** Whether a fault is passed to a service centre (4.7.8, 4.8.6). */
  faultTransmission: boolean;
  /** Where a zone that is switched off reports the end of its alarm. 4.2.2 does not say. */
  zoneOffResetsAt: 'zone' | 'section';
  /** 4.9.1 has the acknowledge for unacknowledged alarms only. */
  ignoresSecondAcknowledge: boolean;
}

export const DEFAULT_SETTINGS: Cz10Settings = {
  reporting: 'both',
  virtualAddresses: true,
  organization: 'night',
  v1Ms: 60_000,
  v2Ms: 180_000,
  alarmTransmission: false,
  faultTransmission: false,
  zoneOffResetsAt: 'section',
  ignoresSecondAcknowledge: false,
};
