import { useState } from "react";
import { useSession } from "@/api";

/** State that this browser keeps for the signed-in user. */
export function useRemembered<T>(name: string, usual: T): [T, (value: T) => void] {
  const key = `${useSession().user?.id}/${name}`;
  const [value, setValue] = useState(() => JSON.parse(localStorage.getItem(key) ?? "null") as T | null);

  function remember(next: T) {
    localStorage.setItem(key, JSON.stringify(next));
    setValue(next);
  }

  return [value ?? usual, remember];
}
