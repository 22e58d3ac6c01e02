import type { ComponentType } from "react";
import type { InputProps } from "@/components/forms/input-props";
import { ConditionEditor } from "./zodiac-roles/editor/condition-editor";

/** Inputs that a system has written for its own kinds of field, by kind. */
export const SYSTEM_EDITORS: Record<string, ComponentType<InputProps>> = {
  "roles-condition": ConditionEditor,
};
