import type { Field, FormValues } from "@/lib/kernel/action";
import type { ContractState } from "@/lib/kernel/system";
import type { Names } from "@/lib/names/names";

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
