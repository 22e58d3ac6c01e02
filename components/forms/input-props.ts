import type { Names } from "@/lib/names/names";
import type { Field, FormValues } from "@/lib/systems/action";
import type { ContractState } from "@/lib/systems/system";

/** What the input for any kind of field receives. It renders its own label and error. */
export interface InputProps {
  field: Field;
  value: string;
  onChange(value: string): void;
  error?: string;
  /** The whole form. */
  values: FormValues;
  state: ContractState;
  names: Names;
}
