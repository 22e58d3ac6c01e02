import { zeroAddress } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor } from "@/lib/kernel/action";
import { addressField } from "@/lib/kernel/fields";
import { say } from "@/lib/model/sentence";
import { forteClientAbi } from "../abi";
import type { ClientState } from "../state";
import { write } from "./fields";

const action = actionsFor<ClientState>();
const writeClient = writerFor(forteClientAbi);

function controllers({ controllers: accounts, anyoneControls }: ClientState): Authority {
  return {
    accounts,
    who: say`an account that controls the contract's engine`,
    ...(anyoneControls && { anyone: true }),
  };
}

export const clientActions: Action<ClientState>[] = [
  action({
    id: "set-engine",
    title: "Set the rules engine",
    summary: "Choose which rules engine the contract calls, if any.",
    group: "Rules engine",
    fields: () => ({
      engine: addressField("Rules engine", {
        allowZero: true,
        help: "The zero address switches every check off.",
      }),
    }),
    authority: controllers,
    plan: (state, { engine }) => ({
      calls: engine === state.engine ? [] : [writeClient(state.address, "setRulesEngineAddress", [engine])],
      notes:
        state.engine === zeroAddress || engine === state.engine
          ? []
          : [say`Its policies and its calling-contract admin stay behind on the old engine.`],
    }),
  }),
  action({
    id: "set-contract-admin",
    title: "Set the first calling-contract admin",
    summary: "Appoint the account that chooses the contract's policies.",
    group: "Rules engine",
    available: ({ governance }) => governance?.contracts[0]?.admin === null,
    fields: ({ controllers: suggest }) => ({
      account: addressField("Calling-contract admin", {
        suggest,
        help: "Afterwards only this account can pass the role on.",
      }),
    }),
    // The engine itself accepts any Ownable contract's owner, whatever functions the contract has.
    authority: (state) =>
      state.owner ? { accounts: [state.owner], who: say`the owner` } : controllers(state),
    plan: ({ address, engine, owner }, { account }) =>
      owner
        ? { calls: [write(engine, "grantCallingContractRoleOwnable", [address, account])], created: [engine] }
        : { calls: [writeClient(address, "setCallingContractAdmin", [account])] },
  }),
];
