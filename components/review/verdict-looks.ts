import { CircleAlert, CircleCheck, CircleHelp, CircleX, type LucideIcon, TriangleAlert } from "lucide-react";
import type { Tone } from "@/components/ui/badge";
import type { Verdict } from "@/lib/review/verdict";

export const VERDICT_LOOKS: Record<Verdict, { tone: Tone; Icon: LucideIcon }> = {
  fails: { tone: "neutral", Icon: CircleX },
  danger: { tone: "bad", Icon: CircleAlert },
  unknown: { tone: "warn", Icon: CircleHelp },
  caution: { tone: "warn", Icon: TriangleAlert },
  clear: { tone: "good", Icon: CircleCheck },
};
