-- CreateTable
CREATE TABLE "Plan" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "building" TEXT NOT NULL,
    "floor" TEXT NOT NULL,
    "file" TEXT NOT NULL,
    "ratio" REAL NOT NULL
);

-- CreateTable
CREATE TABLE "Mark" (
    "number" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "planId" TEXT NOT NULL,
    "panel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "spots" TEXT NOT NULL,
    CONSTRAINT "Mark_planId_fkey" FOREIGN KEY ("planId") REFERENCES "Plan" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Procedure" (
    "number" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "id" TEXT NOT NULL,
    "panel" TEXT,
    "address" TEXT,
    "categories" TEXT NOT NULL,
    "steps" TEXT NOT NULL,
    "hazards" TEXT NOT NULL,
    "phones" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "WalkTest" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "panel" TEXT NOT NULL,
    "user" TEXT NOT NULL,
    "startedAt" DATETIME NOT NULL,
    "endedAt" DATETIME,
    "tested" INTEGER NOT NULL,
    "all" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "WalkedPoint" (
    "testId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "zone" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "testedAt" DATETIME,
    "wasInTest" BOOLEAN NOT NULL,

    PRIMARY KEY ("testId", "position"),
    CONSTRAINT "WalkedPoint_testId_fkey" FOREIGN KEY ("testId") REFERENCES "WalkTest" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "TestedPoint" (
    "panel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "testedAt" DATETIME NOT NULL,

    PRIMARY KEY ("panel", "address")
);

-- CreateIndex
CREATE UNIQUE INDEX "Mark_planId_panel_address_key" ON "Mark"("planId", "panel", "address");

-- CreateIndex
CREATE UNIQUE INDEX "Procedure_id_key" ON "Procedure"("id");

-- Until now these were JSON in FeatureRecord. A record that is not JSON stays there, and stops no upgrade.
-- JSON can escape a NUL and half a surrogate pair. A text column would end at the first, and libsql aborts on reading
-- the second, so each becomes a sign without meaning.
CREATE TEMP TABLE "Moved" AS
SELECT rowid AS "number", "type", "key",
    replace(replace(replace("value", '\\', '\u005c'), '\u0000', '\ufffd'), '\ud', '\ue') AS "json"
FROM "FeatureRecord"
WHERE "type" IN ('plans', 'procedures', 'walk-tests', 'tested') AND json_valid("value");

INSERT INTO "Plan"
SELECT "key", "json" ->> 'building', "json" ->> 'floor', "json" ->> 'file', "json" ->> 'ratio'
FROM "Moved" WHERE "type" = 'plans';

INSERT OR REPLACE INTO "Mark" ("planId", "panel", "address", "spots")
SELECT m."key", mark.value ->> 'panel', mark.value ->> 'address', mark.value -> 'spots'
FROM "Moved" m, json_each(m."json", '$.marks') mark WHERE m."type" = 'plans' ORDER BY m."number", mark.key;

INSERT INTO "Procedure"
SELECT "number", "key", "json" ->> 'panel', "json" ->> 'address', "json" -> 'categories', "json" -> 'steps',
    "json" ->> 'hazards', "json" -> 'phones'
FROM "Moved" WHERE "type" = 'procedures';

-- Prisma's adapter writes a time with +00:00 for its Z.
INSERT INTO "WalkTest"
SELECT "key", "json" ->> 'panel', "json" ->> 'user', replace("json" ->> 'startedAt', 'Z', '+00:00'),
    replace("json" ->> 'endedAt', 'Z', '+00:00'), 0, 0
FROM "Moved" WHERE "type" = 'walk-tests';

WITH zones AS (
    SELECT m."key" AS test, zone.key AS n, zone.value AS zone
    FROM "Moved" m, json_each(m."json", '$.zones') zone WHERE m."type" = 'walk-tests'
), points AS (
    SELECT test, n, -1 AS k, zone ->> 'address' AS zone, zone AS point FROM zones
    UNION ALL
    SELECT test, n, detector.key, zone ->> 'address', detector.value FROM zones, json_each(zone, '$.detectors') detector
)
INSERT INTO "WalkedPoint"
SELECT test, row_number() OVER (PARTITION BY test ORDER BY n, k) - 1, zone, point ->> 'address', point ->> 'name',
    replace(point ->> 'testedAt', 'Z', '+00:00'), coalesce(point ->> 'wasInTest', false)
FROM points;

-- A zone counts only if it has no detectors, that is, if the row after it is not one.
UPDATE "WalkTest" SET ("tested", "all") = (
    SELECT count("testedAt"), count(*) FROM "WalkedPoint" p
    WHERE p."testId" = "WalkTest"."id" AND (p."address" <> p."zone" OR NOT EXISTS (
        SELECT 1 FROM "WalkedPoint" d WHERE d."testId" = p."testId" AND d."position" = p."position" + 1 AND d."zone" = p."zone"
    ))
);

-- The key was the panel, a space and the address.
INSERT INTO "TestedPoint"
SELECT substr("key", 1, instr("key", ' ') - 1), substr("key", instr("key", ' ') + 1), replace("json" ->> '$', 'Z', '+00:00')
FROM "Moved" WHERE "type" = 'tested';

DELETE FROM "FeatureRecord" WHERE rowid IN (SELECT "number" FROM "Moved");
DROP TABLE "Moved";
