-- CreateTable
CREATE TABLE "Feed" (
    "instrumentId" INTEGER NOT NULL,
    "service" TEXT NOT NULL,
    "station" TEXT NOT NULL,
    "sensor" TEXT,
    "everyMinutes" INTEGER NOT NULL,
    "readUntil" TIMESTAMPTZ(3) NOT NULL,
    "nextDueAt" TIMESTAMPTZ(3) NOT NULL,
    "lastSuccessAt" TIMESTAMPTZ(3),
    "failures" INTEGER NOT NULL DEFAULT 0,
    "lastError" TEXT,
    "lastErrorAt" TIMESTAMPTZ(3),
    "remarks" TEXT[],

    CONSTRAINT "Feed_pkey" PRIMARY KEY ("instrumentId")
);

-- AddForeignKey
ALTER TABLE "Feed" ADD CONSTRAINT "Feed_instrumentId_fkey" FOREIGN KEY ("instrumentId") REFERENCES "Instrument"("id") ON DELETE CASCADE ON UPDATE CASCADE;
