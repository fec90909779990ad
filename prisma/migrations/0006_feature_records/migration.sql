-- CreateTable
CREATE TABLE "FeatureRecord" (
    "type" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "value" TEXT NOT NULL,

    PRIMARY KEY ("type", "key")
);

-- Format 1 kept these records among the drivers' own, under a link that starts with an underscore.
INSERT INTO "FeatureRecord"
SELECT substr("link", 2), "key", 1, "value" FROM "Fact" WHERE substr("link", 1, 1) = '_' ORDER BY rowid;
DELETE FROM "Fact" WHERE substr("link", 1, 1) = '_';

ALTER TABLE "Fact" RENAME TO "DriverMemory";

-- AlterTable
ALTER TABLE "OpenEvent" ADD COLUMN "detailCode" TEXT;
ALTER TABLE "Command" ADD COLUMN "problemCode" TEXT;
