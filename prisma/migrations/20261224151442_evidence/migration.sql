-- AlterTable
ALTER TABLE "Alert" ADD COLUMN     "endingUntold" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Assessment" ADD COLUMN     "adverse" JSONB,
ADD COLUMN     "doubts" JSONB,
ADD COLUMN     "lowestCredible" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "CheckRequest" DROP COLUMN "freshFrom",
ADD COLUMN     "edits" JSONB NOT NULL DEFAULT '[]';

-- AlterTable
ALTER TABLE "Instrument" ADD COLUMN     "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP;

-- AlterTable
ALTER TABLE "LastCheck" ADD COLUMN     "standings" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "upgraded" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "PresentAssessment" ADD COLUMN     "adverse" JSONB,
ADD COLUMN     "doubts" JSONB,
ADD COLUMN     "lowestCredible" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Rule" ADD COLUMN     "builtIn" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Section" ADD COLUMN     "failingSince" TIMESTAMPTZ(3),
ADD COLUMN     "failures" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "lastError" TEXT,
ADD COLUMN     "lateFrom" TIMESTAMPTZ(3),
ADD COLUMN     "lateTo" TIMESTAMPTZ(3),
ADD COLUMN     "live" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Site" ADD COLUMN     "rulesOff" JSONB NOT NULL DEFAULT '[]';

-- CreateTable
CREATE TABLE "Checkpoint" (
    "siteId" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3) NOT NULL,
    "version" INTEGER NOT NULL,
    "records" TEXT NOT NULL,

    CONSTRAINT "Checkpoint_pkey" PRIMARY KEY ("siteId","time")
);

-- CreateTable
CREATE TABLE "ChangedSpan" (
    "id" SERIAL NOT NULL,
    "instrumentId" INTEGER NOT NULL,
    "from" TIMESTAMPTZ(3) NOT NULL,
    "to" TIMESTAMPTZ(3) NOT NULL,
    "freshFrom" TIMESTAMPTZ(3),

    CONSTRAINT "ChangedSpan_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Alert_endingUntold_idx" ON "Alert"("endingUntold");

-- CreateIndex
CREATE INDEX "ChangedSpan_instrumentId_idx" ON "ChangedSpan"("instrumentId");

-- AddForeignKey
ALTER TABLE "Checkpoint" ADD CONSTRAINT "Checkpoint_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ChangedSpan" ADD CONSTRAINT "ChangedSpan_instrumentId_fkey" FOREIGN KEY ("instrumentId") REFERENCES "Instrument"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- A section is past its set-up if it has an open alert, or has had a factor of safety that is no archive's.
UPDATE "Section" SET live = true WHERE
  EXISTS (SELECT FROM "Alert" JOIN "Rule" ON "Rule".id = "ruleId"
    WHERE active AND "Rule"."siteId" = "Section"."siteId" AND definition #>> '{watch,section}' = "Section".key)
  OR EXISTS (SELECT FROM "Assessment"
    WHERE "sectionId" = "Section".id AND "factorOfSafety" IS NOT NULL AND time > now() - interval '1 year')
  OR EXISTS (SELECT FROM "PresentAssessment"
    WHERE "sectionId" = "Section".id AND "factorOfSafety" IS NOT NULL AND inputs = '[]');

-- Every site is checked by the new rules at once, and what they find is told in one message.
UPDATE "LastCheck" SET upgraded = true, "nextDueAt" = least("nextDueAt", now());
