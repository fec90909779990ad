-- DropIndex
DROP INDEX "Entry_panel_address_id_idx";

-- DropIndex
DROP INDEX "Entry_panel_id_idx";

-- DropIndex
DROP INDEX "Entry_routine_id_idx";

-- DropIndex
DROP INDEX "Entry_at_idx";

-- AlterTable
ALTER TABLE "Entry" ADD COLUMN "details" TEXT;
ALTER TABLE "Entry" ADD COLUMN "hash" TEXT;
ALTER TABLE "Entry" ADD COLUMN "panelTime" TEXT;

-- Each file to which retention has moved entries. The chain in the database goes on from the last `hash`.
CREATE TABLE "Archive" (
    "lastId" INTEGER PRIMARY KEY,
    "firstId" INTEGER NOT NULL,
    "lastAt" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    "file" TEXT NOT NULL
);

DROP TRIGGER "Entry_no_update";
DROP TRIGGER "Entry_no_delete";
CREATE TRIGGER "Entry_no_update" BEFORE UPDATE ON "Entry" WHEN OLD."hash" IS NOT NULL
BEGIN SELECT RAISE(ABORT, 'The history is append-only'); END;
CREATE TRIGGER "Entry_no_delete" BEFORE DELETE ON "Entry" WHEN OLD."id" > (SELECT coalesce(max("lastId"), 0) FROM "Archive")
BEGIN SELECT RAISE(ABORT, 'The history is append-only'); END;

-- All that follows is derived from the entries as they are sealed, by server/journal/derive/. Times are milliseconds
-- since 1970. An id is an entry's id, except in TermSet.

-- The last entry that is sealed.
CREATE TABLE "Sealed" ("lastId" INTEGER NOT NULL);
INSERT INTO "Sealed" VALUES (0);

-- The search index: see derive/terms.ts and derive/blocks.ts. `lastId` is the last entry that has the set.
CREATE TABLE "TermSet" ("id" INTEGER PRIMARY KEY, "terms" TEXT NOT NULL UNIQUE, "lastId" INTEGER NOT NULL);
CREATE TABLE "TermBlock" ("number" INTEGER PRIMARY KEY, "sets" BLOB NOT NULL);
CREATE VIRTUAL TABLE "TermSearch" USING fts5(
    terms, content='TermSet', content_rowid='id', detail=none, columnsize=0, tokenize="ascii tokenchars '=%.-'"
);
CREATE TABLE "HistoryUser" ("name" TEXT PRIMARY KEY) WITHOUT ROWID;

-- Each entry whose time is before that of the entry before it. Between two of these, time rises with the id.
CREATE TABLE "ClockStep" ("id" INTEGER PRIMARY KEY, "before" INTEGER NOT NULL, "after" INTEGER NOT NULL);

-- An event from one raise until it closes or is raised again. See derive/spans.ts for the columns.
CREATE TABLE "Span" (
    "id" INTEGER PRIMARY KEY,
    "event" TEXT NOT NULL,
    "panel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "collective" INTEGER NOT NULL,
    "raisedAt" INTEGER NOT NULL,
    "openedAt" INTEGER NOT NULL,
    "follows" INTEGER,
    "continues" INTEGER,
    "incident" INTEGER,
    "acknowledgedId" INTEGER,
    "acknowledgedAt" INTEGER,
    "endedId" INTEGER,
    "endedAt" INTEGER,
    "closedId" INTEGER,
    "closedAt" INTEGER,
    "reach" INTEGER,
    "detail" TEXT,
    "traits" TEXT
);
CREATE INDEX "Span_event" ON "Span"("event");
CREATE INDEX "Span_reach" ON "Span"("reach", "id", "closedId");
CREATE INDEX "Span_incident" ON "Span"("incident") WHERE "incident" IS NOT NULL;
CREATE INDEX "Span_activeAlarm" ON "Span"("panel") WHERE "incident" IS NOT NULL AND "endedId" IS NULL;

-- `lastId` and `lastAt` are of the last entry that raised or ended one of its alarms. `classification` is JSON.
CREATE TABLE "Incident" (
    "id" INTEGER PRIMARY KEY,
    "lastId" INTEGER NOT NULL,
    "lastAt" INTEGER NOT NULL,
    "verdict" TEXT NOT NULL DEFAULT 'unclassified',
    "classification" TEXT
);
CREATE INDEX "Incident_lastId" ON "Incident"("lastId");
CREATE TABLE "IncidentEntry" (
    "incident" INTEGER NOT NULL,
    "entry" INTEGER NOT NULL,
    PRIMARY KEY ("incident", "entry")
) WITHOUT ROWID;

-- The station from a start to a stop. `aliveAt` is its last sign of life, and `endedId` the entry that told of its end.
-- `details` are those of the start's entry.
CREATE TABLE "Run" (
    "id" INTEGER PRIMARY KEY,
    "startedAt" INTEGER NOT NULL,
    "aliveAt" INTEGER NOT NULL,
    "endedId" INTEGER,
    "clean" INTEGER NOT NULL DEFAULT 0,
    "details" TEXT
);
CREATE TABLE "PanelStatus" (
    "run" INTEGER NOT NULL,
    "panel" TEXT NOT NULL,
    "id" INTEGER NOT NULL,
    "at" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    PRIMARY KEY ("run", "panel", "id")
) WITHOUT ROWID;
