-- CreateTable
CREATE TABLE "PasswordAttempt" (
    "id" SERIAL NOT NULL,
    "email" TEXT NOT NULL,
    "client" TEXT NOT NULL,
    "time" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PasswordAttempt_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "PasswordAttempt_time_idx" ON "PasswordAttempt"("time");
