"use client";

import dynamic from "next/dynamic";
import { Loading } from "@/components/ui/loading";

/** Keeps the form and its encoders out of the explorer's other pages. */
export const LazyTrial = dynamic(() => import("./standalone-trial"), {
  ssr: false,
  loading: () => <Loading>Loading the form</Loading>,
});
