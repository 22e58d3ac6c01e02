import type { ReactNode } from "react";
import { QueryProvider } from "@/components/data/query-provider";
import { TrialForm, type TrialFormProps } from "./trial-form";

export default function StandaloneTrial(props: TrialFormProps): ReactNode {
  return (
    <QueryProvider>
      <TrialForm {...props} />
    </QueryProvider>
  );
}
