-- AlterTable
ALTER TABLE "User" ADD COLUMN "language" TEXT;

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_OpenEvent" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "panel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "ancestors" TEXT NOT NULL,
    "hazard" TEXT,
    "state" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "slot" TEXT NOT NULL,
    "detail" TEXT,
    "collective" BOOLEAN NOT NULL,
    "active" BOOLEAN NOT NULL,
    "acknowledged" BOOLEAN NOT NULL,
    "raisedAt" DATETIME NOT NULL,
    "order" INTEGER NOT NULL,
    "acknowledgeGroup" TEXT,
    "resetGroup" TEXT,
    "endsWhenAcknowledged" BOOLEAN NOT NULL,
    "origin" TEXT,
    "handler" TEXT,
    "notes" TEXT NOT NULL DEFAULT '[]'
);
INSERT INTO "new_OpenEvent" ("acknowledgeGroup", "acknowledged", "active", "address", "ancestors", "category", "collective", "detail", "endsWhenAcknowledged", "hazard", "id", "label", "name", "order", "origin", "panel", "raisedAt", "resetGroup", "slot", "state") SELECT "acknowledgeGroup", "acknowledged", "active", "address", "ancestors", "category", "collective", "detail", "endsWhenAcknowledged", "hazard", "id", "label", "name", "order", "origin", "panel", "raisedAt", "resetGroup", "slot", "state" FROM "OpenEvent";
DROP TABLE "OpenEvent";
ALTER TABLE "new_OpenEvent" RENAME TO "OpenEvent";
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE INDEX "Entry_event_idx" ON "Entry"("event");
