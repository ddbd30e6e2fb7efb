export { Missing as default } from "@/components/shared/frame/missing";
