import { lazy, type ReactNode, Suspense } from "react";
import type { InputProps } from "@/components/inputs/input-props";
import { Loading } from "@/components/ui/loading";

const PolicyEditor = lazy(() => import("./policy-editor"));

/** Keeps the code editor out of every other form's download. */
export function LazyPolicyEditor(props: InputProps): ReactNode {
  return (
    <Suspense fallback={<Loading>Loading the editor</Loading>}>
      <PolicyEditor {...props} />
    </Suspense>
  );
}
