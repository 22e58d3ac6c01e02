"use client";

import dynamic from "next/dynamic";

/** Keeps the graph's script out of the explorer's other pages. */
export const LazyCanvas = dynamic(() => import("./canvas").then(({ Canvas }) => Canvas));
