-- AlterTable
ALTER TABLE "OpenEvent" ADD COLUMN "location" TEXT;

-- CreateTable
CREATE TABLE "ListedPoint" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "panel" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "location" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "zone" TEXT NOT NULL
);

-- CreateIndex
CREATE UNIQUE INDEX "ListedPoint_panel_address_key" ON "ListedPoint"("panel", "address");
