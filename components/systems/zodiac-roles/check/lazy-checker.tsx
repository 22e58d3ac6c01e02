"use client";

import dynamic from "next/dynamic";
import { Loading } from "@/components/ui/loading";

/** Keeps the forms and their encoders out of the explorer's other pages. */
export const LazyChecker = dynamic(() => import("./checker").then(({ Checker }) => Checker), {
  ssr: false,
  loading: () => <Loading>Loading the form</Loading>,
});
