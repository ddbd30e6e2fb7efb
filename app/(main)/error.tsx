"use client";

export { Failure as default } from "@/components/shared/frame/failure";
