import { describe, expect, test } from 'vitest';
import { POINT_ACTIONS } from '../model/action';
import { ROLES } from '../model/role';
import { translateName } from './default-names';
import { translateText } from './format-1';
import FORMAT_1 from './format-1.json';
import { INDICATION_WORDS } from './terms';

const ROWS = Object.entries(FORMAT_1);

describe('translateText', () => {
  test.each([
    ['Manual call point', 'Handfeuermelder'],
    ['External alarm input', 'Externer Alarmeingang'],
    ['Nothing heard for 1.5 s', 'Seit 1,5 s nichts empfangen'],
    ['10.0.0.7:4001 does not answer', '10.0.0.7:4001 antwortet nicht'],
    ['20 s passed before the panel confirmed it', '20 s vergingen, bevor die Zentrale den Befehl bestätigte'],
    [
      'A new alarm came in (Detector 3/2) before the command could leave',
      'Ein neuer Alarm ging ein (Melder 3/2), bevor der Befehl gesendet werden konnte',
    ],
    ['A new alarm came in: Zone east. Look again.', 'Neuer Alarm: Zone east. Prüfen Sie erneut.'],
    ['Sector W does not answer. Sector L does not answer', 'Sektor W antwortet nicht. Sektor L antwortet nicht'],
    ['Sector W, L could not be read', 'Sektor W, L konnte nicht gelesen werden'],
    ['Summary could not be read', 'Konnte nicht gelesen werden: Sammelmeldungen'],
    ['N2 could not be read', 'Konnte nicht gelesen werden: N2'],
    ['Indications: sirens active, warning off', 'Anzeigen: Sirenen aktiv, Warnung aus'],
    ['Indications: none', 'Anzeigen: keine'],
    ['Made admin viewer', 'Rolle von admin in Beobachter geändert'],
    ['Created the token Signed out as admin as viewer', 'Token Signed out as admin als Beobachter erstellt'],
    [
      'Gateway has no action end-test. It has: disable, refresh.',
      'Gateway kennt die Aktion Test beenden nicht. Möglich sind: Abschalten, Neu lesen.',
    ],
    [
      'Serial port COM3 failed (it takes no data)',
      'Serielle Schnittstelle COM3 ist ausgefallen (nimmt keine Daten an)',
    ],
    ['No connection to plc:502 (ECONNREFUSED)', 'Keine Verbindung zu plc:502 (ECONNREFUSED)'],
    ['Subcode 9: Net 1, component 200 Hall', 'Subcode 9: Netz 1, Komponente 200 Hall'],
    ['To -2.5. Signed out\nat 1.5', 'Auf -2,5. Signed out\nat 1.5'],
    ['Simulation: Break glass', 'Simulation: Scheibe einschlagen'],
    [
      'text: Write something first; password: Use at least 10 characters',
      'Text: Geben Sie zuerst etwas ein; Passwort: Verwenden Sie mindestens 10 Zeichen',
    ],
    ['A sign-in from ::ffff:10.0.0.7 failed', 'Anmeldung von ::ffff:10.0.0.7 fehlgeschlagen'],
    ['The link east-wing was removed from the site file', 'Verbindung east-wing aus der Anlagendatei entfernt'],
    [
      'Entries 1 to 25000 were moved to the archive a.jsonl.gz',
      'Einträge 1 bis 25000 in das Archiv a.jsonl.gz verschoben',
    ],
    [
      'Old entries could not be archived: ENOSPC: no space left',
      'Alte Einträge konnten nicht archiviert werden: ENOSPC: no space left',
    ],
    [
      'Old entries could not be archived: a.gz does not read back as it was written',
      'Alte Einträge konnten nicht archiviert werden: a.gz weicht beim Rücklesen vom Geschriebenen ab',
    ],
    [
      '2 exports are under way. Try again when one is done.',
      'Es laufen bereits 2 Exporte. Versuchen Sie es erneut, sobald einer fertig ist.',
    ],
    ['q: Search for at most 10 words.', 'Suchen Sie nach höchstens 10 Wörtern.'],
    ['to: There is no such day or time as 2026-02-30.', 'Bis: 2026-02-30 gibt es nicht als Tag oder Uhrzeit.'],
    [
      'at: There is no such day or time as 2026-03-01 25:00:00.5+01:00.',
      'Zeitpunkt: 2026-03-01 25:00:00.5+01:00 gibt es nicht als Tag oder Uhrzeit.',
    ],
    [
      "kind.1: Choose from raised, ended; entry: Pass an entry's id",
      'Art [1]: Wählen Sie aus raised, ended; Eintrag: Geben Sie die Nummer eines Eintrags an',
    ],
  ])('%j', (english, german) => {
    expect(translateText(english, 'de')).toBe(german);
    expect(translateText(english, 'en')).toBe(english);
  });

  test('each language has its own answer, also the second time', () => {
    const ask = () => (['nl', 'fr', 'de'] as const).map((language) => translateText('Signed out', language));
    expect([ask(), ask()]).toEqual(Array(2).fill(['Afgemeld', 'Déconnexion', 'Abgemeldet']));
  });

  test.each([
    '',
    'Mains off',
    'To the roof',
    'Made in Belgium',
    'Made by hand',
    'Caretaker does not answer',
    'There is no way out.',
    'Lunch came before the panel confirmed it',
    'Signed out. Back at two',
    'Choose from the menu',
    'from: the caretaker',
    'There is no such day or time as never.',
    'Zone {n}',
    'constructor',
    '__proto__',
    'This needs the role constructor.',
  ])('%j is not known, and stays', (text) => expect(translateText(text, 'fr')).toBe(text));

  test.each(['$&', "$' $1 $<text>", '{role}', '{text} {', 'constructor'])('%s is copied as it is', (name) => {
    expect(translateText(`Created the token ${name} as admin`, 'nl')).toBe(`Token ${name} aangemaakt als Beheerder`);
  });

  test('every role, action and indication has its word', () => {
    const texts = [
      ...ROLES.map((role) => `This needs the role ${role}.`),
      `It has: ${POINT_ACTIONS.join(', ')}.`,
      `Indications: ${Object.keys(INDICATION_WORDS).join(', ').replaceAll('-', ' ')}`,
    ];
    expect(texts.filter((text) => translateText(text, 'de') === text)).toEqual([]);
  });

  test('every row is found again, and no other row takes its text', () => {
    const samples: Record<string, [english: string, german?: string]> = {
      sector: ['W'],
      addresses: ['W.A1.07 / P.E2.07'],
      sectors: ['W, L'],
      method: ['GET'],
      peer: ['plc:502'],
      moment: ['2026-02-30'],
      choices: ['fire, drill'],
      role: ['viewer', 'Beobachter'],
      action: ['day', 'Tag'],
      actions: ['day', 'Tag'],
      indications: ['silenced', 'Stummgeschaltet'],
      what: ['Signed out', 'Abgemeldet'],
    };
    const fill = (message: string, side: 0 | 1) =>
      message.replace(/\{(\w+)\}/g, (_, name) => samples[name]?.[side] ?? samples[name]?.[0] ?? '7');
    for (const [key, { de }] of ROWS) expect(translateText(fill(key, 0), 'de')).toBe(fill(de, 1));
  });

  test('texts made to match in many ways take no time', () => {
    const pieces = ROWS.flatMap(([key]) => (key.includes('{') ? key.replace(/\{\w+\}/g, '1') : []));
    const texts = [...pieces, '1', '1:', 'A, ', '. ', '; '].flatMap((piece) =>
      [1990, 1_000_000].map((length) => `${piece.repeat(length / piece.length)}\n`),
    );
    texts.push(`${'Simulation: '.repeat(40)}x${' before the panel confirmed it'.repeat(40)}`);
    const start = performance.now();
    for (const text of texts) translateText(text, 'nl');
    expect(performance.now() - start).toBeLessThan(2000);
  });
});

describe('translateName', () => {
  test.each([
    ['Gateway', 'Passerelle'],
    ['Fire section A1', 'Section incendie A1'],
    ['Detector 3/12', 'Détecteur 3/12'],
    ['Output 0A1F', 'Sortie 0A1F'],
    ['Net 2, component 126', 'Boucle 2, composant 126'],
  ])('%s', (english, french) => {
    expect(translateName(english, 'fr')).toBe(french);
    expect(translateName(english, 'en')).toBe(english);
  });

  test.each([
    'Zone east',
    'Zone EAST',
    'Zone B',
    'Zone 2nd',
    'Zone 24 kitchen',
    'Old Zone 24',
    'Zone 24\n',
    'Gateway to the yard',
    'Manual call point',
    'constructor',
    'Zone $&',
  ])("%j is a person's name, and stays", (name) => expect(translateName(name, 'de')).toBe(name));

  test('answers stay right when the cache overflows', () => {
    for (let n = 0; n < 12_000; n++) expect(translateName(`Group ${n % 6000}`, 'nl')).toBe(`Groep ${n % 6000}`);
  });
});
