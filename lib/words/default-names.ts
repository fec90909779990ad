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
  // Models
  unlisted: [
    'Not in the site file',
    'Niet in het sitebestand',
    'Absent du fichier du site',
    'Nicht in der Anlagendatei',
  ],
  'md2400-unlisted': [
    'MD2400, not in the site file',
    'MD2400, niet in het sitebestand',
    'MD2400, absente du fichier du site',
    'MD2400, nicht in der Anlagendatei',
  ],
  'md2400-summary': [
    'MD2400, summary only',
    'MD2400, alleen verzamelmeldingen',
    'MD2400, synthèse uniquement',
    'MD2400, nur Sammelmeldungen',
  ],
  'cdsf-subsystem': ['CDSF subsystem', 'CDSF-subsysteem', 'Sous-système CDSF', 'CDSF-Subsystem'],
  // The parts of a panel that are read
  summary: ['Summary', 'Verzamelmeldingen', 'Synthèse', 'Sammelmeldungen'],
  events: ['Events', 'Meldingen', 'Événements', 'Ereignisse'],
  status: ['Status', 'Status', 'État', 'Status'],
  // A point's `note`
  'detection-level': ['Detection level {n}', 'Detectieniveau {n}', 'Niveau de détection {n}', 'Detektionsstufe {n}'],
  'no-detection-level': [
    'No detection level is programmed',
    'Geen detectieniveau geprogrammeerd',
    'Aucun niveau de détection programmé',
    'Keine Detektionsstufe programmiert',
  ],
  'shows-as-offline': [
    'It shows as the panel being offline.',
    'Dit wordt getoond als centrale offline.',
    'La centrale s’affiche alors hors ligne.',
    'Die Zentrale wird dann als offline angezeigt.',
  ],
} as const satisfies Rows;

export type NameCode = keyof typeof NAMES;
/** The names that end in their one placeholder, `n`. */
export type NumberedName = {
  [Code in NameCode]: (typeof NAMES)[Code][0] extends `${string}{n}` ? Code : never;
}[NameCode];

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
