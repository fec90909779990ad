// What each state of an event means. Its category is the driver's to say, and a site file may make up further states.

export interface Meaning {
  /** Its phrase in lib/words/catalogue/terms.json. */
  word: string;
  /** It is not the panel's word, so it is current even while the panel is lost. */
  raisedByStation?: true;
  /** While it is active, an online panel's silence does not mean normal. */
  leavesPanelInDoubt?: true;
  /** Nothing of the panel reaches the station. */
  meansPanelLost?: true;
  /** A timer at the panel is running out, and a general alarm follows. An acknowledge holds back only the first. */
  countdown?: 'to-acknowledge' | 'to-investigate';
  /** Its word heads the alarm, where others have their hazard's: "Evacuation", not "Fire". */
  isOwnHeadline?: true;
  /** A point in this alarm shows the state's word, and not only the headline. */
  isSpeltOut?: true;
  /** Nobody knows whether it is about the point's hazard. */
  hazardIsUnsure?: true;
  /** A detector senses something without giving an alarm, as it does in a test. */
  detectorResponds?: true;
}

export const STATES = {
  alarm: { word: 'Alarm' },
  'local-alarm': { word: 'Local alarm' },
  'general-alarm': { word: 'General alarm' },
  'impending-v1': { word: 'General alarm impending', countdown: 'to-acknowledge' },
  'impending-v2': { word: 'General alarm impending', countdown: 'to-investigate' },
  'extinguishing-alarm': { word: 'Extinguishing alarm', isSpeltOut: true },
  'gas-alarm': { word: 'Gas alarm' },
  'alarm-transmission': { word: 'Alarm being transmitted' },
  'alarm-1': { word: 'Alarm 1' },
  'alarm-2': { word: 'Alarm 2' },
  'sprinkler-alarm': { word: 'Sprinkler alarm' },
  evacuation: { word: 'Evacuation', isOwnHeadline: true },
  prealarm: { word: 'Pre-alarm' },
  fault: { word: 'Fault' },
  'subsequent-fault': { word: 'Further fault' },
  'object-fault': { word: 'Object fault' },
  'transmission-fault': { word: 'Transmission fault' },
  'external-fault': { word: 'External fault' },
  'battery-operation': { word: 'On batteries' },
  'power-fault': { word: 'Power fault' },
  'network-fault': { word: 'Network fault' },
  'remote-system-fault': { word: 'Remote system fault' },
  'not-ready': { word: 'Not ready' },
  open: { word: 'Open circuit' },
  short: { word: 'Short circuit' },
  'type-fault': { word: 'Type fault' },
  'double-address': { word: 'Double address' },
  'wireless-fault': { word: 'Wireless fault' },
  'line-fault': { word: 'Line fault' },
  'parameter-fault': { word: 'Parameter fault' },
  'battery-fault': { word: 'Battery fault' },
  'system-fault': { word: 'System fault' },
  'periphery-fault': { word: 'Periphery fault' },
  'net-communication-fault': { word: 'Net communication fault' },
  'token-fault': { word: 'Token fault' },
  'siren-circuit-fault': { word: 'Siren circuit fault' },
  'redundancy-fault': { word: 'Redundancy fault' },
  'printer-fault': { word: 'Printer fault' },
  'espa-fault': { word: 'ESPA fault' },
  'eam-fault': { word: 'EAM fault' },
  'reserved-fault': { word: 'Panel fault' },
  offline: { word: 'Offline', raisedByStation: true, meansPanelLost: true },
  'link-fault': { word: 'Link lost', raisedByStation: true },
  'sync-fault': { word: 'Not fully read', raisedByStation: true, leavesPanelInDoubt: true },
  'storage-fault': { word: 'History is not being stored', raisedByStation: true },
  'driver-error': { word: 'Error in Watchroom', raisedByStation: true },
  'feature-fault': { word: 'A feature has failed', raisedByStation: true },
  'internal-error': { word: 'Internal error', raisedByStation: true },
  'record-refused': { word: 'A record was not stored', raisedByStation: true },
  'database-damaged': { word: 'The database was damaged', raisedByStation: true },
  'disk-low': { word: 'The disk is nearly full', raisedByStation: true },
  'notification-fault': { word: 'Notifications are failing', raisedByStation: true },
  'nobody-watching': { word: 'Nobody is watching', raisedByStation: true },
  overdue: { word: 'Overdue', raisedByStation: true },
  'site-file-fault': { word: 'The site file has mistakes', raisedByStation: true },
  'clock-fault': { word: 'The clock is wrong', raisedByStation: true },
  off: { word: 'Off' },
  'part-off': { word: 'Partly off' },
  'automatic-off': { word: 'Automatic off' },
  test: { word: 'Test' },
  'test-alarm': { word: 'Test alarm', detectorResponds: true },
  'technician-mode': { word: 'Technician mode' },
  active: { word: 'Active', detectorResponds: true },
  confirmed: { word: 'Confirmed' },
  drift: { word: 'Detector drift' },
  'fault-transmission': { word: 'Fault being transmitted' },
  technical: { word: 'Technical message' },
  unrecognised: { word: 'Unknown message', hazardIsUnsure: true },
} as const satisfies Record<string, Meaning>;

const BY_NAME = new Map<string, Meaning>(Object.entries(STATES));

/** Nothing is known of a state that is not in the table. */
export function meaningOf(state: string): Partial<Meaning> {
  return BY_NAME.get(state) ?? {};
}
