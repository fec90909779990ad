// What a driver calls a point, a panel or a model that nobody has named. Such a name stands where a person's would, as a
// plain string in the API and the history. So its English is part of the format: add rows, and never reword one.

import type { Language } from '../model/language';
import { COLUMN, PLACEHOLDER, type Row, type Rows, type ValuesOf } from './row';

const NAMES = {
  'this-station': ['This station', 'Dit station', 'Ce poste', 'Diese Station'],
  gateway: ['Gateway', 'Gateway', 'Passerelle', 'Gateway'],
  interface: ['Interface', 'Interface', 'Interface', 'Schnittstelle'],
  link: ['Link', 'Verbinding', 'Liaison', 'Verbindung'],
  'control-unit': ['Control unit', 'Centrale', 'Centrale', 'Zentrale'],
  'control-panel': ['Control panel', 'Centrale', 'Centrale', 'Zentrale'],
  unit: ['Unit {n}', 'Centrale {n}', 'Centrale {n}', 'Zentrale {n}'],
  'fire-section': ['Fire section {n}', 'Brandsectie {n}', 'Section incendie {n}', 'Brandmeldeabschnitt {n}'],
  'extinguishing-section': [
    'Extinguishing section {n}',
    'Blussectie {n}',
    'Section extinction {n}',
    'Löschabschnitt {n}',
  ],
  'gas-section': ['Gas section {n}', 'Gassectie {n}', 'Section gaz {n}', 'Gasmeldeabschnitt {n}'],
  'building-services': ['Building services {n}', 'Gebouwtechniek {n}', 'Technique du bâtiment {n}', 'Haustechnik {n}'],
  section: ['Section {n}', 'Sectie {n}', 'Section {n}', 'Abschnitt {n}'],
  area: ['Area {n}', 'Gebied {n}', 'Domaine {n}', 'Bereich {n}'],
  zone: ['Zone {n}', 'Zone {n}', 'Zone {n}', 'Zone {n}'],
  detector: ['Detector {n}', 'Melder {n}', 'Détecteur {n}', 'Melder {n}'],
  device: ['Device {n}', 'Toestel {n}', 'Appareil {n}', 'Gerät {n}'],
  'monitoring-zone': ['Monitoring zone {n}', 'Bewakingszone {n}', 'Zone de surveillance {n}', 'Überwachungsgruppe {n}'],
  'monitoring-contact': [
    'Monitoring contact {n}',
    'Bewakingscontact {n}',
    'Contact de surveillance {n}',
    'Überwachungskontakt {n}',
  ],
  'control-zone': ['Control zone {n}', 'Stuurzone {n}', 'Zone de commande {n}', 'Steuergruppe {n}'],
  'control-device': ['Control device {n}', 'Stuurelement {n}', 'Élément de commande {n}', 'Steuerelement {n}'],
  'control-contact': ['Control contact {n}', 'Stuurcontact {n}', 'Contact de commande {n}', 'Steuerkontakt {n}'],
  'signal-contact': ['Signal contact {n}', 'Meldcontact {n}', 'Contact de signalisation {n}', 'Meldekontakt {n}'],
  output: ['Output {n}', 'Uitgang {n}', 'Sortie {n}', 'Ausgang {n}'],
  point: ['Point {n}', 'Punt {n}', 'Point {n}', 'Punkt {n}'],
  'external-alarm-input': [
    'External alarm input',
    'Externe alarmingang',
    'Entrée d’alarme externe',
    'Externer Alarmeingang',
  ],
  'voice-page': ['Voice page', 'Omroepbericht', 'Appel vocal', 'Sprachdurchsage'],
  'voice-evacuation': ['Voice evacuation', 'Gesproken ontruiming', 'Message d’évacuation', 'Räumungsdurchsage'],
  'voice-alert': ['Voice alert', 'Gesproken waarschuwing', 'Message d’alerte', 'Warndurchsage'],
  group: ['Group {n}', 'Groep {n}', 'Groupe {n}', 'Gruppe {n}'],
  net: ['Net {n}', 'Net {n}', 'Boucle {n}', 'Netz {n}'],
  'net-component': [
    'Net {n}, component {m}',
    'Net {n}, component {m}',
    'Boucle {n}, composant {m}',
    'Netz {n}, Komponente {m}',
  ],
  subsystem: ['Subsystem', 'Subsysteem', 'Sous-système', 'Subsystem'],
  'numbered-subsystem': ['Subsystem {n}', 'Subsysteem {n}', 'Sous-système {n}', 'Subsystem {n}'],
  scan: ['Scan', 'Scan', 'Scrutation', 'Abfrage'],
  connection: ['Connection', 'Verbinding', 'Connexion', 'Verbindung'],
} as const satisfies Rows;

export type NameCode = keyof typeof NAMES;

/** 24, 3/12, A1, 0A1F or W.A1.24, but no word of a person's. */
export const ADDRESS = String.raw`\d+(?:/\d+)?|(?:[\dA-F]{2}){1,2}|[A-Z](?:\.[\dA-F]{2}){1,2}`;

/** Each placeholder takes an `ADDRESS`. */
export function defaultName<Code extends NameCode>(
  code: Code,
  ...[values]: ValuesOf<(typeof NAMES)[Code][0], string | number>
): string {
  return filled(NAMES[code][0], values);
}

const FORMS = Object.values<Row>(NAMES).map((row) => ({
  row,
  start: row[0].replace(/\{.*/, ''),
  form: new RegExp(`^${row[0].replace(/[$()*+.?[\\\]^|]/g, '\\$&').replace(PLACEHOLDER, `(?<$1>${ADDRESS})`)}$`),
}));

/** A name that a person gave comes back as it is. */
export function translateName(name: string, language: Language): string {
  if (language === 'en') return name;
  for (const { row, start, form } of FORMS) {
    const match = name.startsWith(start) && form.exec(name);
    if (match) return filled(row[COLUMN[language]], match.groups);
  }
  return name;
}

function filled(form: string, values: Record<string, string | number> = {}): string {
  return form.replace(PLACEHOLDER, (_, name: string) => String(values[name]));
}
