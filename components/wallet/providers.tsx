"use client";

import "@rainbow-me/rainbowkit/styles.css";
import { lightTheme, RainbowKitProvider, type Theme } from "@rainbow-me/rainbowkit";
import { type ReactNode, useState } from "react";
import { WagmiProvider } from "wagmi";
import { QueryProvider } from "@/components/data/query-provider";
import { createWalletConfig, type WalletSettings } from "./config";

const base = lightTheme({
  accentColor: "var(--color-accent)",
  accentColorForeground: "var(--color-on-accent)",
  borderRadius: "small",
});

/** Built from the console's own colours, so that it follows light and dark with them. */
const theme: Theme = {
  ...base,
  fonts: { body: "var(--font-sans)" },
  colors: {
    ...base.colors,
    modalBackground: "var(--color-surface)",
    modalBorder: "var(--color-line)",
    generalBorder: "var(--color-line)",
    modalText: "var(--color-ink)",
    modalTextSecondary: "var(--color-muted)",
    closeButton: "var(--color-muted)",
    closeButtonBackground: "var(--color-sunken)",
    menuItemBackground: "var(--color-sunken)",
    profileForeground: "var(--color-page)",
    profileAction: "var(--color-surface)",
    profileActionHover: "var(--color-sunken)",
  },
};

export function WalletProviders({
  settings,
  children,
}: {
  settings: WalletSettings;
  children: ReactNode;
}): ReactNode {
  const [config] = useState(() => createWalletConfig(settings));
  return (
    <WagmiProvider config={config}>
      <QueryProvider>
        <RainbowKitProvider theme={theme} modalSize="compact" locale="en-US">
          {children}
        </RainbowKitProvider>
      </QueryProvider>
    </WagmiProvider>
  );
}
