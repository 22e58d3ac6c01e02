import { type Call, DELEGATECALL } from "@/lib/model/call";
import { knownSafeLibrary } from "../libraries";
import { knownMultiSend } from "../multisend";

/** A service can be set to refuse a delegatecall to anything but MultiSendCallOnly, SignMessageLib and SafeMigration. */
export function serviceMayRefuse({ operation, to }: Call): boolean {
  return operation === DELEGATECALL && !knownMultiSend(to)?.callOnly && !knownSafeLibrary(to);
}
