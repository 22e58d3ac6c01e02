import { useState } from "react";
import type { FormValues } from "@/lib/kernel/action";

export interface KeptForm {
  values: FormValues;
  set(changes: FormValues): void;
  /** Call once the form has been submitted. */
  forget(): void;
}

const keyOf = (path: string): string => `ambit.form.${path}`;

/** Goes to a form with values too large for its URL. */
export function openFormWith(path: string, values: FormValues): void {
  sessionStorage.setItem(keyOf(path), JSON.stringify(values));
  location.assign(path);
}

/** Form values that survive a reload, or a detour to another page, in this tab. For forms that render only in the browser. */
export function useFormValues(initial: FormValues): KeptForm {
  const [key] = useState(() => keyOf(location.pathname + location.search));
  const [values, setValues] = useState<FormValues>(() => {
    try {
      return JSON.parse(sessionStorage.getItem(key) ?? "null") ?? initial;
    } catch {
      return initial;
    }
  });
  function set(changes: FormValues): void {
    setValues((current) => {
      const next = { ...current, ...changes };
      try {
        sessionStorage.setItem(key, JSON.stringify(next));
      } catch {
        // The form still works; only a reload would clear it.
      }
      return next;
    });
  }
  return { values, set, forget: () => sessionStorage.removeItem(key) };
}
