-- AlterTable
ALTER TABLE "OpenEvent" ADD COLUMN "unanswered" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "OpenEvent" ADD COLUMN "lastKnown" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "OpenEvent" ADD COLUMN "dismissible" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "OpenEvent" ADD COLUMN "takenAt" TEXT;

-- Span is not in the Prisma schema.
ALTER TABLE "Span" ADD COLUMN "firstId" INTEGER;
