import type { Rows } from '../row';

export const MAINTENANCE = {
  'switching.not-off': [
    'It is neither off nor in test.',
    'Het is niet uit en niet in test.',
    'Il n’est ni hors service ni en test.',
    'Es ist weder aus noch im Test.',
  ],
  'switching.still-in-test': [
    'Still in test after its end time',
    'Nog in test na de eindtijd',
    'Encore en test après l’heure de fin',
    'Nach der Endzeit noch im Test',
  ],
  'switching.still-off': [
    'Still off after its end time',
    'Nog uit na de eindtijd',
    'Encore hors service après l’heure de fin',
    'Nach der Endzeit noch aus',
  ],
  'switching.end-time-set': [
    'Set the end time of {name} to {minutes} min from now',
    'Eindtijd van {name} gezet op over {minutes} min',
    'Fin de {name} fixée dans {minutes} min',
    'Endzeit von {name} auf in {minutes} min gesetzt',
  ],
  'walk-test.no-such': [
    'There is no such walk test.',
    'Die looptest bestaat niet.',
    'Cette ronde d’essai n’existe pas.',
    'Diese Revision gibt es nicht.',
  ],
  'walk-test.reason': ['Walk test', 'Looptest', 'Ronde d’essai', 'Revision'],
  'walk-test.began': [
    'Began a walk test: {zones}',
    'Looptest begonnen: {zones}',
    'Ronde d’essai commencée : {zones}',
    'Revision begonnen: {zones}',
  ],
  'walk-test.ended': [
    'Ended a walk test. Tested: {tested} of {all}',
    'Looptest beëindigd. Getest: {tested} van {all}',
    'Ronde d’essai terminée. Testés : {tested} sur {all}',
    'Revision beendet. Geprüft: {tested} von {all}',
  ],
  'walk-test.no-zone': [
    'This is no zone or group with a test: {zone}',
    'Dit is geen zone of groep met een test: {zone}',
    'Ce n’est pas une zone ou un groupe avec un test : {zone}',
    'Das ist keine Zone oder Gruppe mit einem Test: {zone}',
  ],
  'walk-test.taken': [
    'This is in another walk test: {zone}',
    'Dit zit in een andere looptest: {zone}',
    'Déjà dans une autre ronde d’essai : {zone}',
    'Das ist in einer anderen Revision: {zone}',
  ],
  'walk-test.off': [
    'This is switched off, and cannot be tested: {zone}',
    'Dit is uitgeschakeld en kan niet worden getest: {zone}',
    'Hors service, donc impossible à tester : {zone}',
    'Das ist ausgeschaltet und lässt sich nicht prüfen: {zone}',
  ],
  'walk-test.wait': [
    'Wait a few seconds, until the test alarm is over: {zone}',
    'Wacht enkele seconden, tot het testalarm voorbij is: {zone}',
    'Attendez quelques secondes la fin de l’alarme de test : {zone}',
    'Warten Sie einige Sekunden, bis der Testalarm vorbei ist: {zone}',
  ],
  'walk-test.end-not-stored': [
    'The zones are being taken out of test, but the record could not be stored. End the walk test again when storage works.',
    'De zones worden uit test gehaald, maar het verslag kon niet worden opgeslagen. Beëindig de test opnieuw zodra de opslag werkt.',
    'Les zones sortent du mode test, mais le rapport n’a pas pu être enregistré. Terminez de nouveau l’essai quand le stockage fonctionnera.',
    'Die Zonen werden aus dem Test genommen, aber das Protokoll konnte nicht gespeichert werden. Beenden Sie die Revision erneut, sobald der Speicher wieder arbeitet.',
  ],
} as const satisfies Rows;
