import type { ComponentType } from "react";
import type { InputProps } from "@/components/inputs/input-props";
import { LazyPolicyEditor } from "./forte/editor/lazy-policy-editor";
import { TokenCallsInput } from "./forte/token-calls-input";
import { FeesInput } from "./frictionless/fees-input";
import { RateInput } from "./frictionless/rate-input";
import { TriedSignatureInput } from "./frictionless/signature-input";
import { AllowanceInput } from "./zodiac-roles/allowance-input";
import { ConditionEditor } from "./zodiac-roles/editor/condition-editor";
import { RoleFileInput } from "./zodiac-roles/role-file-input";

/** Inputs that a system has written for its own kinds of field, by kind. */
export const SYSTEM_EDITORS: Record<string, ComponentType<InputProps>> = {
  "roles-condition": ConditionEditor,
  "forte-policy": LazyPolicyEditor,
  "forte-token-calls": TokenCallsInput,
  "frictionless-fees": FeesInput,
  "frictionless-rate": RateInput,
  "frictionless-signature": TriedSignatureInput,
  "role-file": RoleFileInput,
  "allowance-amount": AllowanceInput,
  "allowance-balance": AllowanceInput,
};
